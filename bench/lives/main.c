/* The benchmark of the `lives` solver, on one thread and at the default gap. Haven's times are the
 * processor's. It fails if a target is missed.
 *
 * HAVEN_SHARED_DATA names the data's folder. `highs` is looked for on the PATH. */
#include "base/memory.h"
#include "bench/lives/parts.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    SWEEP_REQUESTS = 2000
};

static const char USAGE[] = "Usage: lives [-s OH,TX] [-f FIRST_SEED] [-n REQUESTS] [-t SECONDS]\n"
                            "             [states] [limits] [nation] [sweep] [race]\n";

static const struct {
    const char *name;
    bool (*run)(Bench *bench);
} PARTS[] = {{"states", bench_states},
             {"limits", bench_limits},
             {"nation", bench_nation},
             {"sweep", bench_sweep},
             {"race", bench_race}};

static bool read_options(int argc, char **argv, Bench *bench) {
    for (int option = 0; (option = getopt(argc, argv, "s:f:n:t:")) != -1;) {
        if (option == 's') {
            bench->only = optarg;
        } else if (option == 'f') {
            bench->first = strtoul(optarg, NULL, 10);
        } else if (option == 'n') {
            bench->count = strtoul(optarg, NULL, 10);
        } else if (option == 't') {
            bench->limit_seconds = (int)strtol(optarg, NULL, 10);
        } else {
            return false;
        }
    }
    return bench->count > 0;
}

/* A bit for each part, or 0 if one is unknown. */
static unsigned parts_asked_for(int count, char **names) {
    unsigned asked = count == 0 ? LIVES_ALL : 0;
    for (int n = 0; n < count; n++) {
        size_t part = 0;
        while (part < COUNT_OF(PARTS) && strcmp(names[n], PARTS[part].name) != 0) {
            part++;
        }
        if (part == COUNT_OF(PARTS)) {
            return 0;
        }
        asked |= 1U << part;
    }
    return asked;
}

int main(int argc, char **argv) {
    Bench bench = {.count = SWEEP_REQUESTS};
    unsigned asked =
        read_options(argc, argv, &bench) ? parts_asked_for(argc - optind, argv + optind) : 0;
    if (asked == 0) {
        fputs(USAGE, stderr);
        return EXIT_FAILURE;
    }
    bench.states = states_load();
    bool met = bench.states.count > 0;
    if (!met) {
        fputs("Set HAVEN_SHARED_DATA to the folder that holds nation/counties.csv.\n", stderr);
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    for (size_t part = 0; part < COUNT_OF(PARTS) && bench.states.count > 0; part++) {
        if (lives_picks(asked, part)) {
            met &= PARTS[part].run(&bench);
        }
    }
    arena_free(&bench.states.arena);
    return met ? EXIT_SUCCESS : EXIT_FAILURE;
}
