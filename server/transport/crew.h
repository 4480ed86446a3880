/* Service threads, each with its own database connection, that take errands in order. */
#ifndef HAVEN_SERVER_TRANSPORT_CREW_H
#define HAVEN_SERVER_TRANSPORT_CREW_H

#include "db/db.h"

typedef struct Errand Errand;
struct Errand {
    void (*run)(void *context, Db *db); /* called exactly once */
    void *context;
    Errand *next;
};

typedef struct Crew Crew;

/* NULL on failure. */
Crew *crew_start(const char *name, size_t size, const char *database, Error *error);

void crew_send(Crew *crew, Errand *errand);

/* Returns when every errand has run. `crew` may be NULL. */
void crew_stop(Crew *crew);

#endif
