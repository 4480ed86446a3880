/* What `havend` does with its command line. */
#ifndef HAVEN_SERVER_COMMAND_H
#define HAVEN_SERVER_COMMAND_H

#include "server/daemon.h"

/* Returns the exit status: 0, 1 for a failure, or 2 for a bad command line. */
int command_run(char **arguments, const Catalogue *catalogue);

#endif
