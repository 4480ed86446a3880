/* The daemon's life: start, serve until SIGTERM or SIGINT, stop. */
#ifndef HAVEN_SERVER_DAEMON_H
#define HAVEN_SERVER_DAEMON_H

#include "server/jobs/kind.h"
#include "server/options.h"

/* What a daemon serves. */
typedef struct {
    Router router;
    const JobKind *const *kinds; /* ends in NULL */
} Catalogue;

/* False if it could not start. */
bool daemon_run(const Options *options, const Catalogue *catalogue, Error *error);

#endif
