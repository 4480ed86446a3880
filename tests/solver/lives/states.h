/* The states' problems, for tests and benchmarks. Need, risk and weight are worked out here from
 * nation/counties.csv, apart from the product's own code for them. */
#ifndef HAVEN_TESTS_SOLVER_LIVES_STATES_H
#define HAVEN_TESTS_SOLVER_LIVES_STATES_H

#include "solver/lives/problem.h"
#include "tests/solver/paper/cases.h"

#define DEFAULT_SVI_PRIORITY 0.25

enum {
    OFFICE,
    OTP,
    REMOTE
};

typedef struct {
    const char *id;
    double untreated;
    double in_treatment;
    double mu;
} Start;

/* A row of expected/lives.csv. */
typedef struct {
    Start start;
    double annual_budget;
    double lower_bound;
    double objective;
} StateRow;

typedef struct {
    Arena arena;
    Table counties;
    StateRow *rows; /* each state's lower budget, and then its higher */
    size_t count;   /* 0 where the data is absent */
} States;

typedef struct {
    LivesProblem problem;
    double *population_shares; /* one for each county */
} Instance;

States states_load(void);

/* With the default programmes, for two years, and no money. */
Instance state_instance(const States *states, Start start, double svi_priority, Arena *arena);

Instance row_instance(const States *states, const StateRow *row, Arena *arena);

/* Every state's counties in one region, `copies` times over, at the sum of the lower or higher
 * budgets. Copies after the first are shaken a little, so that no county has an exact twin. */
Instance nation_instance(const States *states, bool is_rich, size_t copies, Arena *arena);

/* The three default programmes, for two years, with no county or money. */
LivesProblem default_lives_problem(void);

void set_annual_budget(LivesProblem *problem, double dollars);

/* Adds a limit with no bound on the counties for which `groups` has `group`, and returns it. */
LivesLimit *add_group_limit(LivesProblem *problem, const size_t *groups, size_t group,
                            Arena *arena);

/* The same, on one county or on all. */
LivesLimit *add_county_limit(LivesProblem *problem, size_t county, Arena *arena);
LivesLimit *add_region_limit(LivesProblem *problem, Arena *arena);

#endif
