#include "server/transport/exchange.h"

#include "base/memory.h"
#include "base/threads.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    Crew *crew;
    Db *db;
    pthread_t thread;
} Member;

struct Crew {
    Member *members;
    size_t size;
    Guard guard; /* over all that follows */
    Errand *first;
    Errand *last;
};

/* NULL when the crew is stopping and nothing is left. */
static Errand *next_errand(Crew *crew) {
    guard_lock(&crew->guard);
    while (crew->first == NULL && !crew->guard.stopping) {
        guard_wait(&crew->guard, INFINITY);
    }
    Errand *errand = crew->first;
    if (errand != NULL) {
        crew->first = errand->next;
    }
    guard_unlock(&crew->guard);
    return errand;
}

static void *run_errands(void *context) {
    Member *member = context;
    for (Errand *errand = next_errand(member->crew); errand != NULL;
         errand = next_errand(member->crew)) {
        errand->run(errand->context, member->db);
    }
    return NULL;
}

Crew *crew_start(const char *name, size_t size, const char *database, Error *error) {
    Crew *crew = allocate(1, sizeof *crew);
    crew->members = allocate(size, sizeof(Member));
    guard_init(&crew->guard);
    for (; crew->size < size; crew->size++) {
        Member *member = &crew->members[crew->size];
        *member = (Member){.crew = crew, .db = db_connect(database, error)};
        if (member->db == NULL) {
            crew_stop(crew);
            return NULL;
        }
        member->thread = thread_start(name, run_errands, member);
    }
    return crew;
}

void crew_send(Crew *crew, Errand *errand) {
    guard_lock(&crew->guard);
    errand->next = NULL;
    if (crew->first == NULL) {
        crew->first = errand;
    } else {
        crew->last->next = errand;
    }
    crew->last = errand;
    guard_signal(&crew->guard);
    guard_unlock(&crew->guard);
}

void crew_stop(Crew *crew) {
    if (crew == NULL) {
        return;
    }
    guard_stop(&crew->guard);
    for (size_t i = 0; i < crew->size; i++) {
        pthread_join(crew->members[i].thread, NULL);
        db_close(crew->members[i].db);
    }
    guard_destroy(&crew->guard);
    free(crew->members);
    free(crew);
}
