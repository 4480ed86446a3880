/* The solver's benchmark, on one thread and to a gap of 1e-6.
 *
 *     build/bench/solve/solve [states] [growth] [sweep] [rivals]
 *
 * HAVEN_SHARED_DATA names the data's folder. `highs` and `glpsol` are looked for on the PATH. */
#include "base/memory.h"
#include "bench/solve/parts.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    void (*run)(Cases *cases);
} PARTS[] = {{"states", bench_states},
             {"growth", bench_growth},
             {"sweep", bench_sweep},
             {"rivals", bench_rivals}};

int main(int argc, char **argv) {
    Cases cases = cases_load();
    if (cases.count == 0) {
        fprintf(stderr, "Set HAVEN_SHARED_DATA to the folder that holds study/counties.csv.\n");
        return EXIT_FAILURE;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    bool has_run = false;
    for (size_t part = 0; part < COUNT_OF(PARTS); part++) {
        bool is_asked = argc == 1;
        for (int i = 1; i < argc; i++) {
            is_asked = is_asked || strcmp(argv[i], PARTS[part].name) == 0;
        }
        if (is_asked) {
            PARTS[part].run(&cases);
            has_run = true;
        }
    }
    arena_free(&cases.arena);
    if (!has_run) {
        fprintf(stderr, "Usage: solve [states] [growth] [sweep] [rivals]\n");
    }
    return has_run ? EXIT_SUCCESS : EXIT_FAILURE;
}
