#include "tests/solver/lives/states.h"

#include <math.h>
#include <string.h>

enum {
    STATE,
    FIPS,
    NAME,
    POPULATION,
    SVI,
    FACILITIES = 6,
    OTPS,
    DEATHS,
    DEATHS_AT_MOST,
    DEFAULT_HORIZON = 8,
};

static const double RATE_RATIO = 0.47;
static const double PRIOR_DEATHS = 5;

LivesProblem default_lives_problem(void) {
    LivesProblem problem = lives_problem_with_defaults();
    problem.programmes[OFFICE] =
        (LivesProgramme){"Office", 5980, RATE_RATIO, 0.2, 75, 9212, 70446, 1, 10};
    problem.programmes[OTP] =
        (LivesProgramme){"Methadone", 6552, RATE_RATIO, 0.1, 331, 1e6, 0, 4, 30};
    problem.programmes[REMOTE] = (LivesProgramme){"Remote", 8000, RATE_RATIO, 0.1, 0, 0, 0, 0, 0};
    problem.programme_count = 3;
    problem.horizon = DEFAULT_HORIZON;
    return problem;
}

void set_annual_budget(LivesProblem *problem, double dollars) {
    for (size_t k = 0; k < MAX_HORIZON; k++) {
        problem->budgets[k] = dollars * PERIOD_YEARS;
    }
}

States states_load(void) {
    States states = {0};
    states.counties = table_read("nation/counties.csv", &states.arena);
    Table expected = table_read("expected/lives.csv", &states.arena);
    states.count = states.counties.count > 0 ? expected.count : 0;
    states.rows = ARENA_NEW(&states.arena, StateRow, states.count);
    for (size_t n = 0; n < states.count; n++) {
        const char *const *row = expected.rows[n];
        states.rows[n] =
            (StateRow){{row[0], number_in(row[2]), number_in(row[3]), number_in(row[4])},
                       number_in(row[1]),
                       number_in(row[5]),
                       number_in(row[6])};
    }
    return states;
}

static double number_or(const char *field, double otherwise) {
    return field[0] == '\0' ? otherwise : number_in(field);
}

/* A state's counties stand together in the file. */
static Table rows_of(const Table *counties, const char *id) {
    Table state = {0};
    for (size_t n = 0; n < counties->count; n++) {
        if (strcmp(counties->rows[n][STATE], id) == 0 && state.count++ == 0) {
            state.rows = &counties->rows[n];
        }
    }
    return state;
}

static double *smoothed_death_shares(const Table *state, Arena *arena) {
    double deaths = 0;
    double people = 0;
    for (size_t i = 0; i < state->count; i++) {
        deaths += number_or(state->rows[i][DEATHS], 0);
        people += state->rows[i][DEATHS][0] != '\0' ? number_in(state->rows[i][POPULATION]) : 0;
    }
    double *shares = ARENA_NEW(arena, double, state->count);
    double sum = 0;
    for (size_t i = 0; i < state->count; i++) {
        const char *const *row = state->rows[i];
        double expected = number_in(row[POPULATION]) * deaths / people;
        double count =
            number_or(row[DEATHS], fmin(expected, number_or(row[DEATHS_AT_MOST], INFINITY)));
        shares[i] = expected * (count + PRIOR_DEATHS) / (expected + PRIOR_DEATHS);
        sum += shares[i];
    }
    for (size_t i = 0; i < state->count; i++) {
        shares[i] /= sum;
    }
    return shares;
}

Instance state_instance(const States *states, Start start, double svi_priority, Arena *arena) {
    Table state = rows_of(&states->counties, start.id);
    const double *death_shares = smoothed_death_shares(&state, arena);
    double people = 0;
    for (size_t i = 0; i < state.count; i++) {
        people += number_in(state.rows[i][POPULATION]);
    }
    double rate = start.mu * start.untreated / (start.untreated + RATE_RATIO * start.in_treatment);
    LivesCounty *counties = ARENA_NEW(arena, LivesCounty, state.count);
    Instance instance = {default_lives_problem(), ARENA_NEW(arena, double, state.count)};
    for (size_t i = 0; i < state.count; i++) {
        const char *const *row = state.rows[i];
        instance.population_shares[i] = number_in(row[POPULATION]) / people;
        double need = (death_shares[i] + instance.population_shares[i]) / 2;
        int otps = (int)number_or(row[OTPS], 0);
        counties[i] = (LivesCounty){
            .fips = row[FIPS],
            .name = row[NAME],
            .need = need,
            .death_rate = rate * death_shares[i] / need,
            .weight = 1 + svi_priority * (2 * number_or(row[SVI], 0.5) - 1),
            .existing = {[OFFICE] = (int)number_or(row[FACILITIES], 0) - otps, [OTP] = otps},
        };
    }
    instance.problem.counties = counties;
    instance.problem.county_count = state.count;
    instance.problem.untreated = start.untreated;
    return instance;
}

Instance row_instance(const States *states, const StateRow *row, Arena *arena) {
    Instance instance = state_instance(states, row->start, DEFAULT_SVI_PRIORITY, arena);
    set_annual_budget(&instance.problem, row->annual_budget);
    return instance;
}

Instance nation_instance(const States *states, bool is_rich, size_t copies, Arena *arena) {
    const double shake = 0.05;
    Random random = {1};
    LivesCounty *counties = ARENA_NEW(arena, LivesCounty, copies * states->counties.count);
    LivesProblem problem = default_lives_problem();
    double budget = 0;
    for (size_t n = is_rich; n < copies * states->count; n += 2) {
        const StateRow *row = &states->rows[n % states->count];
        LivesProblem state = row_instance(states, row, arena).problem;
        double by = n < states->count ? 0 : shake;
        for (size_t i = 0; i < state.county_count; i++) {
            LivesCounty *county = &counties[problem.county_count++];
            *county = state.counties[i];
            county->need *= state.untreated * random_between(&random, 1 - by, 1 + by);
            county->death_rate *= random_between(&random, 1 - by, 1 + by);
            problem.untreated += county->need;
        }
        budget += row->annual_budget;
    }
    for (size_t i = 0; i < problem.county_count; i++) {
        counties[i].need /= problem.untreated;
    }
    problem.counties = counties;
    set_annual_budget(&problem, budget);
    return (Instance){.problem = problem};
}

static LivesLimit *add_limit(LivesProblem *problem, const size_t *counties, size_t count,
                             Arena *arena) {
    /* The list is moved each time that its length is a power of two. */
    size_t capacity = problem->limit_count;
    LivesLimit *limits = (LivesLimit *)problem->limits;
    if ((capacity & (capacity - 1)) == 0) {
        limits = arena_grow(arena, limits, &capacity, capacity + 1, sizeof(LivesLimit));
    }
    problem->limits = limits;
    LivesLimit *limit = &limits[problem->limit_count++];
    *limit = lives_limit_with_defaults();
    limit->label = arena_format(arena, "limit %zu", problem->limit_count);
    limit->counties = counties;
    limit->county_count = count;
    return limit;
}

LivesLimit *add_group_limit(LivesProblem *problem, const size_t *groups, size_t group,
                            Arena *arena) {
    size_t *members = ARENA_NEW(arena, size_t, problem->county_count);
    size_t count = 0;
    for (size_t i = 0; i < problem->county_count; i++) {
        if (groups == NULL || groups[i] == group) {
            members[count++] = i;
        }
    }
    return add_limit(problem, members, count, arena);
}

LivesLimit *add_county_limit(LivesProblem *problem, size_t county, Arena *arena) {
    return add_limit(problem, arena_copy(arena, &county, 1, sizeof county), 1, arena);
}

LivesLimit *add_region_limit(LivesProblem *problem, Arena *arena) {
    return add_group_limit(problem, NULL, 0, arena);
}
