/* A rival is charged the time that it reports for solving, without reading the file, and its limit
 * where it runs out. Haven is charged everything, the check of its plan included. */
#include "bench/solve/parts.h"

#include "base/memory.h"
#include "bench/solve/timing.h"
#include "solver/paper/mps.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    ROUNDS = 5,
    LINE_SIZE = 512,
};

static const double LIMIT_SECONDS = 10;
static const double AGREEMENT = 2e-6;

typedef struct {
    const char *name;
    const char *command;   /* run in the folder of model.mps */
    const char *proof;     /* what it prints once the gap is proven */
    const char *seconds;   /* what stands before its time */
    const char *objective; /* and before its objective */
    double resolution;     /* of its clock, in seconds */
} Rival;

static const Rival RIVALS[] = {
    {"HiGHS",
     "echo mip_rel_gap=1e-6 >options && "
     "timeout 60 highs --threads 1 --time_limit 10 --options_file options model.mps",
     "Status            Optimal", "Timing", "Primal bound", 0.01},
    {"glpsol",
     "timeout 30 glpsol --freemps model.mps --tmlim 10 --mipgap 1e-6 -w plan && "
     "sed -n -e 's/^s mip [0-9]* [0-9]* . /Best /p' plan",
     "INTEGER OPTIMAL SOLUTION FOUND|GAP TOLERANCE REACHED", "Time used:", "Best", 0.1},
};

typedef struct {
    double log_ratios;
    double least_ratio;
    size_t finished;
} Score;

static void require(bool holds, const char *message) {
    if (!holds) {
        fprintf(stderr, "%s\n", message);
        exit(EXIT_FAILURE);
    }
}

static void export_model(const Problem *problem, const char *path) {
    Error error = {0};
    MpsStream *stream = mps_open(problem, &error);
    require(stream != NULL, error.detail);
    FILE *file = fopen(path, "w");
    require(file != NULL, "The model's file cannot be written.");
    char piece[BUFSIZ];
    for (size_t size; (size = mps_read(stream, piece, sizeof piece)) > 0;) {
        fwrite(piece, 1, size, file);
    }
    fclose(file);
    mps_close(stream);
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

static Timing run_rival(const Rival *rival, const char *folder, Arena *arena) {
    // NOLINTNEXTLINE(cert-env33-c): the command is a constant of this file.
    FILE *output = popen(arena_format(arena, "cd '%s' && %s", folder, rival->command), "r");
    require(output != NULL, "A shell cannot be started.");
    Timing timing = {.objective = NAN};
    double seconds = LIMIT_SECONDS;
    bool has_spoken = false;
    for (char line[LINE_SIZE]; fgets(line, sizeof line, output) != NULL; has_spoken = true) {
        timing.is_proven = timing.is_proven || has_any(line, rival->proof);
        read_after(line, rival->seconds, &seconds);
        read_after(line, rival->objective, &timing.objective);
    }
    int status = pclose(output);
    bool is_missing = !has_spoken && WIFEXITED(status) && WEXITSTATUS(status) == 127;
    require(!is_missing, "Put highs (conda-forge) and glpsol (glpk-utils) on the PATH.");
    timing.is_proven = timing.is_proven && seconds < LIMIT_SECONDS;
    seconds = timing.is_proven ? fmax(seconds, rival->resolution / 2) : LIMIT_SECONDS;
    timing.milliseconds = 1000 * seconds;
    return timing;
}

static void race(const StateCase *state, const char *folder, Score *scores, Arena *arena) {
    Timing ours = time_solve(&state->problem, solve_default_settings(), ROUNDS);
    require(ours.is_proven, "Haven did not prove a plan.");
    export_model(&state->problem, arena_format(arena, "%s/model.mps", folder));
    printf("%-5s %9.2f", state->id, ours.milliseconds);
    for (size_t r = 0; r < COUNT_OF(RIVALS); r++) {
        Timing theirs = run_rival(&RIVALS[r], folder, arena);
        double ratio = theirs.milliseconds / ours.milliseconds;
        bool agrees = fabs(theirs.objective - ours.objective) <= AGREEMENT * ours.objective;
        const char *verdict = agrees ? "" : "differs";
        printf(" %10.0f %8.0f %-7s", theirs.milliseconds, ratio,
               theirs.is_proven ? verdict : "limit");
        scores[r].log_ratios += log(ratio);
        scores[r].least_ratio = fmin(scores[r].least_ratio, ratio);
        scores[r].finished += theirs.is_proven;
    }
    printf("\n");
}

static void remove_folder(const char *folder, Arena *arena) {
    const char *const files[] = {"model.mps", "options", "plan", "HiGHS.log", "Highs.log", ""};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        remove(arena_format(arena, "%s/%s", folder, files[i]));
    }
}

void bench_rivals(Cases *cases) {
    char folder[] = "/tmp/haven-rivals-XXXXXX";
    require(mkdtemp(folder) != NULL, "A temporary folder cannot be made.");
    Score scores[COUNT_OF(RIVALS)];
    printf("%-5s %9s", "", "Haven ms");
    for (size_t r = 0; r < COUNT_OF(RIVALS); r++) {
        scores[r] = (Score){.least_ratio = INFINITY};
        printf(" %7s ms %8s %-7s", RIVALS[r].name, "ratio", "");
    }
    printf("\n");
    for (size_t s = 0; s < cases->count; s++) {
        race(&cases->states[s], folder, scores, &cases->arena);
    }
    for (size_t r = 0; r < COUNT_OF(RIVALS); r++) {
        printf(
            "%s proved %zu of %zu states in time. Haven is %.0f times as fast by geometric mean, "
            "and %.0f times at least.\n",
            RIVALS[r].name, scores[r].finished, cases->count,
            exp(scores[r].log_ratios / (double)cases->count), scores[r].least_ratio);
    }
    remove_folder(folder, &cases->arena);
}
