/* Usage: lives [-t SECONDS] [-s FIRST_SEED] [-n COUNT] PART... See docs/performance.md. */
#include "bench/lives/bench.h"

#include "base/clock.h"
#include "base/memory.h"
#include "solver/contracts/mps.h"

#include <gmime/gmime.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    ROUNDS = 9,
    USUAL_LIMIT = 60,
    USUAL_SEEDS = 5000,
    MANY_GROUPS = 19,
    OTHER_FUNDS = 4,
    TEXAS_MILLIONS = 52,
};

static const double GAP = 1e-4;
static const double AGREEMENT = 5e-4; /* both gaps, and the error of the tangents */
static const double SLOW_MILLISECONDS = 500;

static void print_times(const char *what, double *times, size_t count) {
    if (count > 0) {
        sort_numbers(times, count);
        printf("%-52s %5zu: median %8.3f ms, 99th percentile %8.2f, slowest %8.2f\n", what, count,
               times[count / 2], times[count * 99 / 100], times[count - 1]);
    }
}

static void bench_states(LivesBench *bench) {
    double *solves = ARENA_NEW(&bench->arena, double, bench->plan_count);
    double *jobs = ARENA_NEW(&bench->arena, double, bench->plan_count);
    for (size_t n = 0; n < bench->plan_count; n++) {
        const StatePlan *plan = &bench->plans[n];
        json_t *request = usual_request(plan->region, plan->annual_budget);
        Timing timing = time_solver(plan->region, request, NULL, ROUNDS, bench->limit_seconds);
        require(timing.objective >= plan->least * (1 + GAP) &&
                    timing.objective <= plan->most * (1 - GAP),
                "A plan is not the expected one.");
        JobTiming job = time_job(plan->region, request, NULL);
        solves[n] = timing.milliseconds;
        jobs[n] = job.milliseconds;
        json_decref(job.result);
        json_decref(request);
    }
    print_times("A state", solves, bench->plan_count);
    print_times("Its whole job", jobs, bench->plan_count);
}

static json_t *limited_request(const Region *region, double budget, size_t family,
                               double evenness) {
    json_t *request = usual_request(region, budget);
    json_object_set_new(json_object_get(request, "rules"), "evenness", json_real(evenness));
    if (family == 0) {
        add_group_shares(request, region, MANY_GROUPS, 0.9, NAN);
    } else if (family == 1) {
        add_group_shares(request, region, region->county_count, NAN, 1.3);
    } else {
        json_object_set_new(request, "periods", json_integer(20));
        add_van(request);
        add_group_shares(request, region, 4, 0.9, NAN);
        add_overlapping_floors(request, region, 1.5, 1.3);
    }
    return request;
}

static void bench_limits(LivesBench *bench) {
    const char *const families[] = {"Floors for 19 groups", "A cap on each county",
                                    "Overlapping floors, a van, 20 quarters"};
    double *times = ARENA_NEW(&bench->arena, double, bench->plan_count);
    for (size_t n = 0; n < 2 * COUNT_OF(families); n++) {
        double evenness = n % 2 == 0 ? 2 : 0;
        for (size_t p = 0; p < bench->plan_count; p++) {
            const StatePlan *plan = &bench->plans[p];
            json_t *request = limited_request(plan->region, plan->annual_budget, n / 2, evenness);
            Timing timing = time_solver(plan->region, request, NULL, 1, bench->limit_seconds);
            require(timing.is_proven, "A search ran out of time.");
            times[p] = timing.milliseconds;
            json_decref(request);
        }
        print_times(arena_format(&bench->arena, "%s, evenness %g", families[n / 2], evenness),
                    times, bench->plan_count);
    }
    const Region *texas = state_named(bench, "TX");
    for (int millions = TEXAS_MILLIONS; millions < 500; millions *= 2) {
        json_t *request = limited_request(texas, 1e6 * millions, 2, 0);
        JobTiming job = time_job(texas, request, NULL);
        printf("The last in Texas, at $%dM: %.1f ms, and its whole job %.1f ms\n", millions,
               time_solver(texas, request, NULL, 1, bench->limit_seconds).milliseconds,
               job.milliseconds);
        json_decref(job.result);
        json_decref(request);
    }
}

static void bench_nation(LivesBench *bench) {
    const Region *regions[] = {nations(bench, 1, &bench->arena), nations(bench, 10, &bench->arena)};
    for (int dollars = 2; dollars <= 8; dollars *= 4) {
        double times[2];
        for (size_t n = 0; n < 2; n++) {
            json_t *request = usual_request(
                regions[n], dollars * regions[n]->years->of[SERIES_POPULATION].number);
            times[n] =
                time_solver(regions[n], request, NULL, ROUNDS, bench->limit_seconds).milliseconds;
            json_decref(request);
        }
        printf("At $%d a resident: the nation %.2f ms, and ten %.2f ms, or %.1f times as long\n",
               dollars, times[0], times[1], times[1] / times[0]);
    }
}

/* Frees the request. */
static void print_medians(const char *what, const Region *region, json_t *request,
                          const json_t *results) {
    double plans[ROUNDS];
    double jobs[ROUNDS];
    for (size_t round = 0; round < ROUNDS; round++) {
        JobTiming job = time_job(region, request, results);
        require(job.result != NULL, job.error.detail);
        jobs[round] = job.milliseconds;
        json_decref(job.result);
        plans[round] = time_plan(region, request, results);
    }
    sort_numbers(plans, ROUNDS);
    sort_numbers(jobs, ROUNDS);
    printf("%s, %-24s the solver %6.3f ms, the plan %5.1f ms, the whole job %5.1f ms\n", region->id,
           what, time_solver(region, request, results, ROUNDS, USUAL_LIMIT).milliseconds,
           plans[ROUNDS / 2], jobs[ROUNDS / 2]);
    json_decref(request);
}

static void bench_commitments(LivesBench *bench) {
    const char *const states[] = {"ME", "OH", "TX"};
    for (size_t n = 0; n < COUNT_OF(states); n++) {
        const Region *region = state_named(bench, states[n]);
        double budget = 4 * region->years->of[SERIES_POPULATION].number;
        json_t *results = json_array();
        json_t *alongside = json_array();
        json_t *request = usual_request(region, budget / OTHER_FUNDS);
        json_object_set(request, "alongside", alongside);
        for (size_t fund = 0; fund < OTHER_FUNDS; fund++) {
            json_array_append_new(results, time_job(region, request, results).result);
            json_array_append_new(alongside, json_sprintf("%zu", fund));
        }
        json_object_set_new(request, "annual_budget", json_real(budget));
        json_t *committed = usual_request(region, budget);
        add_commitments(committed, region, MOST_COMMITMENTS, &(Random){1});
        print_medians("alone:", region, usual_request(region, budget), NULL);
        print_medians("with 5,000 commitments:", region, committed, NULL);
        print_medians("on top of four funds:", region, request, results);
        json_decref(alongside);
        json_decref(results);
    }
}

typedef struct {
    double *times;
    size_t count;
} TimeList;

/* Returns its result. A refusal's time goes to the second list. */
static json_t *sweep_job(const Region *region, const json_t *request, const json_t *results,
                         uint64_t seed, TimeList *lists) {
    JobTiming job = time_job(region, request, results);
    const char *ending =
        job.result ? json_string_value(json_object_get(job.result, "termination")) : job.error.code;
    TimeList *list = &lists[job.result == NULL];
    list->times[list->count++] = job.milliseconds;
    if (job.milliseconds > SLOW_MILLISECONDS ||
        (strcmp(ending, "optimal") != 0 && strcmp(ending, "infeasible") != 0)) {
        printf("seed %lu%s: %s, %.0f ms, %s %.100s\n", (unsigned long)seed,
               results ? ", amended" : "", region->id, job.milliseconds, ending, job.error.detail);
    }
    return job.result;
}

static void bench_sweep(LivesBench *bench) {
    const char *const names[] = {"Seeded requests: the solver", "Whole jobs",
                                 "Refusals, with their mends", "Amendments",
                                 "Refusals of amendments"};
    size_t count = bench->count > 0 ? bench->count : USUAL_SEEDS;
    TimeList lists[COUNT_OF(names)];
    for (size_t n = 0; n < COUNT_OF(names); n++) {
        lists[n] = (TimeList){ARENA_NEW(&bench->arena, double, count), 0};
    }
    for (uint64_t seed = bench->first_seed; seed < bench->first_seed + count; seed++) {
        Random random = {seed};
        const StatePlan *plan = &bench->plans[random_index(&random, bench->plan_count)];
        json_t *request = seeded_request(plan, &random);
        json_object_set_new(request, "time_limit", json_integer(bench->limit_seconds));
        lists[0].times[lists[0].count++] =
            time_solver(plan->region, request, NULL, 1, bench->limit_seconds).milliseconds;
        json_t *results =
            json_pack("[o*]", sweep_job(plan->region, request, NULL, seed, &lists[1]));
        if (json_array_size(results) > 0 && random_index(&random, 5) == 0) {
            amend_request(request, &random);
            json_decref(sweep_job(plan->region, request, results, seed, &lists[3]));
        }
        json_decref(results);
        json_decref(request);
    }
    for (size_t n = 0; n < COUNT_OF(names); n++) {
        print_times(names[n], lists[n].times, lists[n].count);
    }
}

static size_t read_model(void *mps, char *buffer, size_t size) {
    return mps_read(mps, buffer, size);
}

static double time_with_children(void) {
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return processor_time() + 1e3 * (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           1e-3 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

/* HiGHS reports time by the clock, and is charged for the share of it in which it had a processor.
 */
static Timing time_highs(const ContractProblem *problem, int limit_seconds) {
    Mps *mps = contracts_mps_open(problem, NULL, &(Error){0});
    double started = clock_seconds();
    double used = time_with_children();
    Timing timing = rival_run(RIVAL_HIGHS, (ModelText){read_model, mps}, GAP, limit_seconds);
    timing.milliseconds *=
        fmin(1, (time_with_children() - used) / (1e3 * (clock_seconds() - started)));
    mps_close(mps);
    return timing;
}

/* Returns how many times as fast Haven is. Frees the request. */
static double race(const Region *region, json_t *request, int limit_seconds) {
    LivesScenario scenario;
    build_scenario(region, request, NULL, &scenario);
    Terms terms = lives_terms(&scenario);
    LivesProblem problem = lives_problem(&scenario, &terms, &scenario.plan.arena);
    Timing ours = time_contracts(&problem.contracts, ROUNDS, limit_seconds);
    Timing theirs = time_highs(&problem.contracts, limit_seconds);
    double difference = fabs(theirs.objective / ours.objective - 1);
    double ratio = theirs.milliseconds / ours.milliseconds;
    printf("%s %10.0f: Haven %6.3f ms, HiGHS %6.0f ms, %6.0f times; objectives %.1e apart%s\n",
           region->id, json_number_value(json_object_get(request, "annual_budget")),
           ours.milliseconds, theirs.milliseconds, ratio, difference,
           theirs.is_proven ? "" : "; HiGHS ran out of time");
    require(!theirs.is_proven || difference <= AGREEMENT, "HiGHS and Haven differ.");
    scenario_free(&scenario.plan);
    json_decref(request);
    return ratio;
}

static void bench_race(LivesBench *bench) {
    size_t count = bench->count > 0 ? at_most(bench->count, bench->plan_count) : bench->plan_count;
    double logs = 0;
    double closest = INFINITY;
    for (size_t n = 0; n < count; n++) {
        const StatePlan *plan = &bench->plans[n * bench->plan_count / count];
        double ratio = race(plan->region, usual_request(plan->region, plan->annual_budget),
                            bench->limit_seconds);
        logs += log(ratio);
        closest = fmin(closest, ratio);
    }
    printf("Haven is %.0f times as fast by geometric mean, and %.0f in the closest.\n",
           exp(logs / (double)count), closest);
    puts("Apart from those, with overlapping floors and a van:");
    const Region *texas = state_named(bench, "TX");
    race(texas, limited_request(texas, 1e6 * TEXAS_MILLIONS, 2, 0), bench->limit_seconds);
}

static const struct {
    const char *name;
    void (*run)(LivesBench *bench);
} PARTS[] = {
    {"states", bench_states},           {"limits", bench_limits}, {"nation", bench_nation},
    {"commitments", bench_commitments}, {"sweep", bench_sweep},   {"race", bench_race},
};

int main(int argc, char **argv) {
    const char *usage = "Usage: lives [-t SECONDS] [-s FIRST_SEED] [-n COUNT] "
                        "states|limits|nation|commitments|sweep|race...";
    LivesBench bench = {.limit_seconds = USUAL_LIMIT};
    for (int flag; (flag = getopt(argc, argv, "t:s:n:")) != -1;) {
        require(flag != '?', usage);
        unsigned long value = strtoul(optarg, NULL, 10);
        bench.limit_seconds = flag == 't' ? (int)value : bench.limit_seconds;
        bench.first_seed = flag == 's' ? value : bench.first_seed;
        bench.count = flag == 'n' ? value : bench.count;
    }
    require(optind < argc, usage);
    setvbuf(stdout, NULL, _IOLBF, 0);
    memory_keep_little_spare(); /* as the daemon does */
    g_mime_init();
    load_states(&bench);
    for (; optind < argc; optind++) {
        size_t n = 0;
        while (strcmp(PARTS[n].name, argv[optind]) != 0) {
            require(++n < COUNT_OF(PARTS), usage);
        }
        PARTS[n].run(&bench);
    }
    arena_free(&bench.arena);
    return EXIT_SUCCESS;
}
