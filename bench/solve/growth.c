#include "bench/solve/parts.h"

#include "base/clock.h"
#include "bench/solve/timing.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    ROUNDS = 3,
    KILOBYTES_PER_MEGABYTE = 1024,
};

typedef struct {
    double last_call;
    double longest_silence;
} Listener;

/* A cancel is noticed at the monitor's next call. */
static bool listen_in(void *context, const Bounds *bounds) {
    (void)bounds;
    Listener *listener = context;
    double now = clock_seconds();
    listener->longest_silence = fmax(listener->longest_silence, now - listener->last_call);
    listener->last_call = now;
    return true;
}

static void print_first_second(const PaperProblem *problem) {
    PaperSolveSettings settings = paper_default_solve_settings();
    settings.time_limit = 1;
    Listener listener = {.last_call = clock_seconds()};
    PaperSolution solution;
    Error error = {0};
    if (!paper_solve(problem, &settings, &(Monitor){listen_in, &listener}, &solution, &error)) {
        printf(" %s", error.detail);
        return;
    }
    printf(" %11.1e %10.0f %10.0f", solution.gap, 1000 * fmax(solution.seconds - 1, 0),
           1000 * listener.longest_silence);
    paper_solution_free(&solution);
}

/* In a process of its own, so that the peak of memory is this problem's. */
static void measure(const char *name, const PaperProblem *problem) {
    fflush(stdout);
    pid_t child = fork();
    if (child != 0) {
        waitpid(child, NULL, 0);
        return;
    }
    Timing timing = time_solve(problem, paper_default_solve_settings(), ROUNDS);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("%-28s %8zu %6s %8.0f %7ld", name, problem->county_count,
           timing.is_proven ? "yes" : "no", timing.milliseconds,
           usage.ru_maxrss / KILOBYTES_PER_MEGABYTE);
    print_first_second(problem);
    printf("\n");
    exit(EXIT_SUCCESS);
}

void bench_growth(Cases *cases) {
    printf("%-28s %8s %6s %8s %7s %11s %10s %10s\n", "", "counties", "proven", "ms", "peak MB",
           "gap at 1 s", "overrun ms", "silence ms");
    PaperProblem ohio = cases_find(cases, "OH")->problem;
    measure("Ohio", &ohio);
    ohio.horizon = MAX_HORIZON;
    measure("Ohio, 40 periods", &ohio);
    PaperProblem nation = nation_problem(cases, &cases->arena);
    measure("nation", &nation);
    printf("\nThe last three columns are of a run with a time limit of 1 s: its gap, how late it\n"
           "ended, and the longest that a cancel would have gone unnoticed.\n\n");
}
