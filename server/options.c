#include "server/options.h"

#include "base/memory.h"
#include "base/text.h"
#include "formats/settings/settings.h"
#include "server/monitoring/log.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    DECIMAL = 10,
    BITS_PER_UNIT = 10,
    NAME_SIZE = 48,
    HIGHEST_PORT = 65535,
};

typedef enum {
    FLAG_SWITCH, /* bool */
    FLAG_TEXT,   /* const char * */
    FLAG_NUMBER, /* size_t, from 1 to `highest`; may end in K or M */
    FLAG_PORT,   /* const char * */
    FLAG_LEVEL,  /* size_t */
    FLAG_NAMES,  /* Names: the flag may be repeated, and its value split by commas */
} FlagType;

typedef struct {
    const char *name;
    const char *placeholder;
    FlagType type;
    size_t offset;
    const char *fallback;
    size_t highest;
    const char *help;
} Flag;

#define AT(member) offsetof(Options, member)

static const Flag FLAGS[] = {
    {"listen", "HOST:PORT", FLAG_TEXT, AT(listen), "127.0.0.1:8080", 0,
     "where to serve; port 0 takes a free one"},
    {"port", "PORT", FLAG_PORT, AT(port), NULL, 0, "replaces the port of --listen"},
    {"db", "FILE", FLAG_TEXT, AT(db), "haven.db", 0, "the database, created if need be"},
    {"workers", "N", FLAG_NUMBER, AT(workers), "2", 256, "threads that run jobs"},
    {"demo", "", FLAG_SWITCH, AT(demo), NULL, 0, "load the made-up region \"demo\""},
    {"token-file", "FILE", FLAG_TEXT, AT(token_file), NULL, 0,
     "require tokens: lines of \"read-write TOKEN\" or \"read-only TOKEN\""},
    {"no-auth", "", FLAG_SWITCH, AT(no_auth), NULL, 0, "serve other machines without tokens"},
    {"cors-origin", "ORIGIN", FLAG_NAMES, AT(cors_origins), NULL, 0,
     "let that site's pages call the API; may be repeated"},
    {"allow-host", "NAME", FLAG_NAMES, AT(allowed_hosts), NULL, 0,
     "answer to that name without tokens; may be repeated"},
    {"max-upload", "BYTES", FLAG_NUMBER, AT(limits.max_upload), "64M", 512 << 20,
     "the largest upload"},
    {"max-replies", "BYTES", FLAG_NUMBER, AT(limits.max_replies), "256M", (size_t)2047 << 20,
     "memory for replies that clients have yet to take"},
    {"keep-unnamed", "DAYS", FLAG_NUMBER, AT(unnamed_days), NULL, 36500,
     "delete a job, if not named or adopted, that long after it ends"},
    {"max-queue", "N", FLAG_NUMBER, AT(max_queue), "1000", 100000, "jobs queued or running"},
    {"max-connections", "N", FLAG_NUMBER, AT(limits.max_connections), "1000", 100000,
     "open connections"},
    {"idle-timeout", "SECONDS", FLAG_NUMBER, AT(limits.idle_timeout), "30", 86400,
     "when a silent connection is closed, unless it waits for a job"},
    {"log-level", "LEVEL", FLAG_LEVEL, AT(log_level), "info", 0, "info, warning or error"},
};

/* A value, and the flag or variable that gave it. */
typedef struct {
    const char *source;
    const char *text;
} Given;

#define FAIL_USAGE(error, ...) FAIL(error, ERROR_INVALID, "usage", __VA_ARGS__)

static bool find_word(const char *const *words, const char *text, size_t *index) {
    for (*index = 0; words[*index] != NULL; ++*index) {
        if (strcasecmp(words[*index], text) == 0) {
            return true;
        }
    }
    return false;
}

static bool read_switch(Given given, bool *value, Error *error) {
    static const char *const OFF_AND_ON[] = {"0", "1", "false", "true", "no", "yes", NULL};
    size_t index = 0;
    if (!find_word(OFF_AND_ON, given.text, &index)) {
        return FAIL_USAGE(error, "%s must be true or false, not \"%s\".", given.source, given.text);
    }
    *value = index % 2 == 1;
    return true;
}

static bool read_number(Given given, size_t highest, size_t *value, Error *error) {
    static const char *const UNITS[] = {"", "K", "M", NULL};
    char *end = NULL;
    size_t number = strtoul(given.text, &end, DECIMAL);
    size_t unit = 0;
    if (!isdigit((unsigned char)given.text[0]) || !find_word(UNITS, end, &unit) || number == 0 ||
        number > highest >> (unit * BITS_PER_UNIT)) {
        return FAIL_USAGE(error, "%s must be a whole number from 1 to %s, not \"%s\".",
                          given.source, figure_count((double)highest).text, given.text);
    }
    *value = number << (unit * BITS_PER_UNIT);
    return true;
}

static bool read_port(Given given, const char **port, Error *error) {
    *port = given.text;
    return (given.text[strspn(given.text, "0123456789")] == '\0' &&
            strtoul(given.text, NULL, DECIMAL) <= HIGHEST_PORT) ||
           FAIL_USAGE(error, "%s must be a whole number from 0 to %d, not \"%s\".", given.source,
                      HIGHEST_PORT, given.text);
}

static void add_name(Names *names, Arena *arena, const char *name) {
    names->items =
        arena_grow(arena, names->items, &names->capacity, names->count + 1, sizeof(const char *));
    names->items[names->count++] = name;
}

static void read_names(const char *text, Arena *arena, Names *names) {
    char *rest = NULL;
    for (char *name = strtok_r(arena_format(arena, "%s", text), ", ", &rest); name != NULL;
         name = strtok_r(NULL, ", ", &rest)) {
        /* An address bar shows an origin with a slash, but a browser sends it without. */
        char *last = name + strlen(name) - 1;
        if (*last == '/') {
            *last = '\0';
        }
        add_name(names, arena, name);
    }
}

static bool set_flag(Options *options, const Flag *flag, Given given, Error *error) {
    void *value = (char *)options + flag->offset;
    switch (flag->type) {
    case FLAG_SWITCH:
        return read_switch(given, value, error);
    case FLAG_NUMBER:
        return read_number(given, flag->highest, value, error);
    case FLAG_PORT:
        return read_port(given, value, error);
    case FLAG_LEVEL:
        return find_word(LOG_LEVEL_NAMES, given.text, value) ||
               FAIL_USAGE(error, "%s must be %s, not \"%s\".", given.source, flag->help,
                          given.text);
    case FLAG_NAMES:
        read_names(given.text, &options->arena, value);
        break;
    case FLAG_TEXT:
        *(const char **)value = given.text;
        break;
    }
    return true;
}

static bool read_default_and_variable(Options *options, const Flag *flag, Error *error) {
    /* Kubernetes sets HAVEN_PORT by itself, to a URL, beside any service named haven. */
    if (flag->type == FLAG_PORT) {
        return true;
    }
    char *variable = arena_format(&options->arena, "HAVEN_%s", flag->name);
    for (char *at = variable; *at != '\0'; at++) {
        *at = (char)(*at == '-' ? '_' : toupper((unsigned char)*at));
    }
    const char *text = getenv(variable);
    Given given = {variable, text != NULL && text[0] != '\0' ? text : flag->fallback};
    return given.text == NULL || set_flag(options, flag, given, error);
}

static const Flag *find_flag(const char *typed, Error *error) {
    NearestName nearest = {.typed = typed + strspn(typed, "-")};
    for (size_t i = 0; i < COUNT_OF(FLAGS); i++) {
        if (typed[1] == '-' && strcmp(FLAGS[i].name, typed + 2) == 0) {
            return &FLAGS[i];
        }
        nearest_name_offer(&nearest, FLAGS[i].name);
    }
    error_describe(error, ERROR_INVALID, "usage", "There is no flag %s. Try --%s.", typed,
                   nearest.name != NULL ? nearest.name : "help");
    return NULL;
}

/* Reads --name, --name=value or --name value, and moves `*next` past it. */
static bool read_flag(Options *options, char ***next, Error *error) {
    const char *argument = *(*next)++;
    size_t length = strcspn(argument, "=");
    Given given = {arena_text(&options->arena, argument, length), NULL};
    const Flag *flag = find_flag(given.source, error);
    if (flag == NULL) {
        return false;
    }
    if (argument[length] == '=') {
        given.text = argument + length + 1;
    } else if (flag->type == FLAG_SWITCH) {
        given.text = "true";
    } else if (**next != NULL && strncmp(**next, "--", 2) != 0) {
        given.text = *(*next)++;
    }
    if (given.text == NULL || given.text[0] == '\0') {
        return FAIL_USAGE(error, "%s needs a value: %s %s", given.source, given.source,
                          flag->placeholder);
    }
    return set_flag(options, flag, given, error);
}

static bool check_origins(const Options *options, Error *error) {
    for (size_t i = 0; i < options->cors_origins.count; i++) {
        const char *origin = options->cors_origins.items[i];
        const char *separator = strstr(origin, "://");
        if (strcmp(origin, "*") == 0) {
            if (options->token_file == NULL) {
                return FAIL_USAGE(error, "--cors-origin '*' would let any page on the web use "
                                         "Haven, so it needs --token-file.");
            }
        } else if (separator == NULL || strchr(separator + strlen("://"), '/') != NULL) {
            return FAIL_USAGE(error,
                              "--cors-origin takes a scheme and a host, such as "
                              "https://dashboard.example.org, not \"%s\".",
                              origin);
        }
    }
    return true;
}

/* SQLite would give these names a meaning of its own. */
static bool check_database(const char *path, Error *error) {
    return (strcmp(path, ":memory:") != 0 && strncmp(path, "file:", strlen("file:")) != 0) ||
           FAIL_USAGE(error, "--db takes the path of a file, not \"%s\".", path);
}

static void apply_port(Options *options) {
    if (options->port != NULL) {
        const char *colon = strrchr(options->listen, ':');
        int host_length = colon != NULL ? (int)(colon - options->listen) : 0;
        options->listen =
            arena_format(&options->arena, "%.*s:%s", host_length, options->listen, options->port);
    }
}

bool options_read(Options *options, char **arguments, Error *error) {
    *options = (Options){0};
    for (size_t i = 0; i < COUNT_OF(FLAGS); i++) {
        if (!read_default_and_variable(options, &FLAGS[i], error)) {
            return false;
        }
    }
    while (*arguments != NULL) {
        if (strcmp(*arguments, "--help") == 0 || strcmp(*arguments, "-h") == 0) {
            options->help = true;
            arguments++;
        } else if (strcmp(*arguments, "--version") == 0) {
            options->version = true;
            arguments++;
        } else if ((*arguments)[0] != '-') {
            add_name(&options->words, &options->arena, *arguments++);
        } else if (!read_flag(options, &arguments, error)) {
            return false;
        }
    }
    apply_port(options);
    return check_origins(options, error) && check_database(options->db, error);
}

void options_print_help(FILE *output) {
    fputs("Haven plans where a state's opioid treatment money goes.\n\n"
          "  havend [FLAGS]                    serve the API and the workbench\n"
          "  havend backup FILE [--db FILE]    copy the database, even while it is served\n"
          "  havend restore FILE [--db FILE]   make a new database from a backup\n"
          "  havend --version\n\n",
          output);
    for (size_t i = 0; i < COUNT_OF(FLAGS); i++) {
        const Flag *flag = &FLAGS[i];
        char usage[NAME_SIZE];
        text_format(usage, sizeof usage, "--%s %s", flag->name, flag->placeholder);
        fprintf(output, "  %-24s %s", usage, flag->help);
        if (flag->fallback != NULL) {
            fprintf(output, " (%s)", flag->fallback);
        }
        fputc('\n', output);
    }
    fputs("\nEach flag but --port has a variable: HAVEN_TOKEN_FILE for --token-file, and so on.\n",
          output);
}
