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

/* command.c: what `havend` does with its command line. */

/* Returns the exit status: 0, 1 for a failure, or 2 for a bad command line. */
int command_run(char **arguments, const Catalogue *catalogue);

#endif
