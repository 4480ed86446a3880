/* The command line, and the HAVEN_* variables that stand in for its flags. */
#ifndef HAVEN_SERVER_OPTIONS_H
#define HAVEN_SERVER_OPTIONS_H

#include "server/transport/http.h"

#include <stdio.h>

typedef struct {
    const char *listen;
    const char *port; /* or NULL; `listen` has it too */
    const char *db;
    size_t workers;
    bool demo;
    const char *token_file; /* or NULL */
    bool no_auth;
    Names cors_origins;
    Names allowed_hosts;
    HttpLimits limits;
    size_t max_queue;
    size_t unnamed_days; /* 0 keeps such jobs for ever */
    size_t log_level;    /* a LogLevel */
    bool help;
    bool version;
    Names words; /* what is not a flag: a command and its file */
    Arena arena;
} Options;

/* Defaults, then variables, then flags, the later over the earlier. `arguments` ends in NULL. Free
 * the arena afterwards, even on failure. */
bool options_read(Options *options, char **arguments, Error *error);

void options_print_help(FILE *output);

#endif
