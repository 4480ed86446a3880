#include "bench/solve/rival.h"

#include "base/arena.h"
#include "base/memory.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LINE_SIZE = 512
};

typedef struct {
    const char *name;
    const char *command;   /* run in the folder of model.mps, with $gap and $limit set */
    const char *proof;     /* what it prints once the gap is proven */
    const char *seconds;   /* what stands before its time */
    const char *objective; /* and before its objective */
    double resolution;     /* of its clock, in seconds */
} Program;

static const Program PROGRAMS[RIVAL_COUNT] = {
    {"HiGHS",
     "echo mip_rel_gap=$gap >options && "
     "timeout $((6 * limit)) highs --threads 1 --time_limit $limit --options_file options "
     "model.mps",
     "Status            Optimal", "Timing", "Primal bound", 0.01},
    {"glpsol",
     "timeout $((3 * limit)) glpsol --freemps model.mps --tmlim $limit --mipgap $gap -w plan && "
     "sed -n -e 's/^s mip [0-9]* [0-9]* . /Best /p' plan",
     "INTEGER OPTIMAL SOLUTION FOUND|GAP TOLERANCE REACHED", "Time used:", "Best", 0.1},
};

const char *rival_name(Rival rival) {
    return PROGRAMS[rival].name;
}

void require(bool holds, const char *message) {
    if (!holds) {
        fprintf(stderr, "%s\n", message);
        exit(EXIT_FAILURE);
    }
}

static void write_model(ModelText model, const char *path) {
    FILE *file = fopen(path, "w");
    require(file != NULL, "The model's file cannot be written.");
    char piece[BUFSIZ];
    for (size_t size; (size = model.read(model.stream, piece, sizeof piece)) > 0;) {
        fwrite(piece, 1, size, file);
    }
    fclose(file);
}

static void read_after(const char *line, const char *label, double *number) {
    const char *found = strstr(line, label);
    if (found != NULL) {
        *number = strtod(found + strlen(label), NULL);
    }
}

static bool has_any(const char *line, const char *phrases) {
    size_t length = strcspn(phrases, "|");
    return memmem(line, strlen(line), phrases, length) != NULL ||
           (phrases[length] != '\0' && has_any(line, phrases + length + 1));
}

static Timing run_program(const Program *rival, const char *command, double limit) {
    // NOLINTNEXTLINE(cert-env33-c): the command is made of constants and numbers.
    FILE *output = popen(command, "r");
    require(output != NULL, "A shell cannot be started.");
    Timing timing = {.objective = NAN};
    double seconds = limit;
    bool has_spoken = false;
    for (char line[LINE_SIZE]; fgets(line, sizeof line, output) != NULL; has_spoken = true) {
        timing.is_proven = timing.is_proven || has_any(line, rival->proof);
        read_after(line, rival->seconds, &seconds);
        read_after(line, rival->objective, &timing.objective);
    }
    int status = pclose(output);
    bool is_missing = !has_spoken && WIFEXITED(status) && WEXITSTATUS(status) == 127;
    require(!is_missing, "Put highs (conda-forge) and glpsol (glpk-utils) on the PATH.");
    timing.is_proven = timing.is_proven && seconds < limit;
    seconds = timing.is_proven ? fmax(seconds, rival->resolution / 2) : limit;
    timing.milliseconds = 1000 * seconds;
    return timing;
}

static void remove_folder(const char *folder, Arena *arena) {
    const char *const files[] = {"model.mps", "options", "plan", "HiGHS.log", "Highs.log", ""};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        remove(arena_format(arena, "%s/%s", folder, files[i]));
    }
}

Timing rival_run(Rival rival, ModelText model, double gap, int limit_seconds) {
    Arena arena = {0};
    char folder[] = "/tmp/haven-rivals-XXXXXX";
    require(mkdtemp(folder) != NULL, "A temporary folder cannot be made.");
    write_model(model, arena_format(&arena, "%s/model.mps", folder));
    const char *command = arena_format(&arena, "cd '%s' && gap=%g && limit=%d && %s", folder, gap,
                                       limit_seconds, PROGRAMS[rival].command);
    Timing timing = run_program(&PROGRAMS[rival], command, limit_seconds);
    remove_folder(folder, &arena);
    arena_free(&arena);
    return timing;
}
