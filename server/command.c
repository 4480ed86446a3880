#include "server/daemon.h"

#include "base/memory.h"
#include "db/file.h"

#include <gmime/gmime.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

enum {
    EXIT_USAGE = 2
};

typedef bool Copying(const char *source, const char *target, Error *error);

static bool copy_database(Copying *copy, const char *source, const char *target, Error *error) {
    if (!copy(source, target, error)) {
        return false;
    }
    printf("Copied %s to %s\n", source, target);
    return true;
}

static bool run_named_command(const Options *options, Error *error) {
    const char *command = options->words.items[0];
    bool is_backup = strcmp(command, "backup") == 0;
    if (!is_backup && strcmp(command, "restore") != 0) {
        return FAIL(error, ERROR_INVALID, "usage", "There is no command \"%s\". Try --help.",
                    command);
    }
    if (options->words.count != 2) {
        return FAIL(error, ERROR_INVALID, "usage", "Name one file: havend %s FILE [--db FILE]",
                    command);
    }
    const char *backup = options->words.items[1];
    return is_backup ? copy_database(db_back_up, options->db, backup, error)
                     : copy_database(db_restore, backup, options->db, error);
}

static bool run(const Options *options, const Catalogue *catalogue, Error *error) {
    if (options->help) {
        options_print_help(stdout);
        return true;
    }
    if (options->version) {
        puts("havend " HAVEN_VERSION);
        return true;
    }
    return options->words.count > 0 ? run_named_command(options, error)
                                    : daemon_run(options, catalogue, error);
}

int command_run(char **arguments, const Catalogue *catalogue) {
    /* A closed pipe and a limit on file size then fail the write, instead of ending the process. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    /* Out of memory, jansson would silently leave items out of what it builds or copies. */
    json_set_alloc_funcs(allocate_bytes, free);
    memory_keep_little_spare();
    g_mime_init();

    Options options;
    Error error = {0};
    bool succeeded = options_read(&options, arguments, &error) && run(&options, catalogue, &error);
    arena_free(&options.arena);
    if (succeeded) {
        return EXIT_SUCCESS;
    }
    fprintf(stderr, "havend: %s\n", error.detail);
    return strcmp(error.code, "usage") == 0 ? EXIT_USAGE : EXIT_FAILURE;
}
