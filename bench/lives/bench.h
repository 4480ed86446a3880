/* The `lives` plan on the real states, from requests as a client would send them. */
#ifndef HAVEN_BENCH_LIVES_BENCH_H
#define HAVEN_BENCH_LIVES_BENCH_H

#include "base/random.h"
#include "bench/solve/rival.h"
#include "plan/lives/problem.h"

#include <jansson.h>

typedef struct {
    const Region *region;
    double annual_budget;
    double least; /* of its expected objective */
    double most;
} StatePlan;

typedef struct {
    Arena arena;
    StatePlan *plans; /* those of expected/contracts.csv: two for each state */
    size_t plan_count;
    int limit_seconds;
    uint64_t first_seed;
    size_t count; /* of seeds, or of plans to race; 0 for the usual */
} LivesBench;

/* states.c */

void load_states(LivesBench *bench);
const Region *state_named(const LivesBench *bench, const char *id);

/* Every county in one region. Copies after the first are a little different. */
const Region *nations(const LivesBench *bench, size_t copies, Arena *arena);

/* requests.c */

json_t *usual_request(const Region *region, double annual_budget);

/* Each bound is a multiple of the counties' share of the people, or NAN. */
void add_group_shares(json_t *request, const Region *region, size_t groups, double least,
                      double most);
void add_overlapping_floors(json_t *request, const Region *region, double rural, double vulnerable);

void add_van(json_t *request);
void add_commitments(json_t *request, const Region *region, size_t count, Random *random);

json_t *seeded_request(const StatePlan *plan, Random *random);

/* Makes a request an amendment of the job "0". */
void amend_request(json_t *request, Random *random);

/* timing.c. Times are the processor's, in milliseconds. */

double processor_time(void);

/* `results` is NULL or a list of those of the jobs "0", "1" and so on. Free the scenario. */
void build_scenario(const Region *region, const json_t *request, const json_t *results,
                    LivesScenario *scenario);

/* The solver alone, from the problem to the checked plan: the median of `rounds`. */
Timing time_contracts(const ContractProblem *problem, int rounds, int limit_seconds);
Timing time_solver(const Region *region, const json_t *request, const json_t *results, int rounds,
                   int limit_seconds);

typedef struct {
    double milliseconds;
    json_t *result; /* or NULL */
    Error error;
} JobTiming;

/* All of a job but its fit and its storage: the solves beside the plan's own, a refusal's mend, and
 * the result as JSON. */
JobTiming time_job(const Region *region, const json_t *request, const json_t *results);

/* The same, from the request to the plan's totals, with no JSON. */
double time_plan(const Region *region, const json_t *request, const json_t *results);

#endif
