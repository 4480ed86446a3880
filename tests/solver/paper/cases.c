#include "tests/solver/paper/cases.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LINE_SIZE = 512,
    ENOUGH_NEIGHBOURS = 3,
};

const char *const VARIANT_NAMES[VARIANT_COUNT] = {"nominal", "spatial", "robust", "spatial+robust"};

Table table_read(const char *file, Arena *arena) {
    const char *folder = getenv("HAVEN_SHARED_DATA");
    FILE *stream =
        fopen(arena_format(arena, "%s/%s", folder ? folder : "../shared/data", file), "r");
    Table table = {0};
    size_t capacity = 0;
    char line[LINE_SIZE];
    for (bool heading = true; stream != NULL && fgets(line, sizeof line, stream); heading = false) {
        if (heading) {
            continue;
        }
        table.rows = arena_grow(arena, table.rows, &capacity, table.count + 1, sizeof *table.rows);
        char *rest = arena_text(arena, line, strcspn(line, "\r\n"));
        for (size_t f = 0; f < MAX_FIELDS; f++) {
            table.rows[table.count][f] = rest != NULL ? strsep(&rest, ",") : "";
        }
        table.count++;
    }
    if (stream != NULL) {
        fclose(stream);
    }
    return table;
}

const char *const *table_find(const Table *table, const char *first, const char *second) {
    for (size_t r = 0; r < table->count; r++) {
        if (strcmp(table->rows[r][0], first) == 0 &&
            (second == NULL || strcmp(table->rows[r][1], second) == 0)) {
            return table->rows[r];
        }
    }
    return NULL;
}

double number_in(const char *field) {
    return strtod(field, NULL);
}

void set_budget(PaperProblem *problem, double dollars) {
    for (size_t k = 0; k < MAX_PERIODS; k++) {
        problem->budgets[k] = dollars;
    }
}

static void share_need_by_population(PaperCounty *counties, size_t count) {
    double population = 0;
    for (size_t i = 0; i < count; i++) {
        population += counties[i].population;
    }
    for (size_t i = 0; i < count; i++) {
        counties[i].need = counties[i].population / population;
    }
}

static void read_counties(StateCase *state, const Table *table, Arena *arena) {
    size_t capacity = 1;
    PaperCounty *counties = ARENA_NEW(arena, PaperCounty, capacity);
    size_t count = 0;
    for (size_t r = 0; r < table->count; r++) {
        const char *const *row = table->rows[r];
        if (strcmp(row[0], state->id) == 0) {
            counties = arena_grow(arena, counties, &capacity, count + 1, sizeof(PaperCounty));
            PaperCounty *county = &counties[count++];
            *county = paper_default_county();
            county->fips = row[1];
            county->name = row[2];
            county->population = number_in(row[3]);
            county->svi = number_in(row[4]);
            county->prescribing_rate = number_in(row[5]);
            county->facilities = (int)number_in(row[6]);
        }
    }
    share_need_by_population(counties, count);
    state->problem.counties = counties;
    state->problem.county_count = count;
}

static size_t county_index(const PaperProblem *problem, const char *fips) {
    size_t i = 0;
    while (i < problem->county_count && strcmp(problem->counties[i].fips, fips) != 0) {
        i++;
    }
    return i;
}

static void find_served(StateCase *state, const Table *adjacency, Arena *arena) {
    const PaperProblem *problem = &state->problem;
    int *neighbours = ARENA_NEW(arena, int, problem->county_count);
    int *equipped = ARENA_NEW(arena, int, problem->county_count);
    for (size_t r = 0; r < adjacency->count; r++) {
        if (strncmp(adjacency->rows[r][0], problem->counties[0].fips, 2) != 0) {
            continue;
        }
        size_t from = county_index(problem, adjacency->rows[r][0]);
        size_t to = county_index(problem, adjacency->rows[r][1]);
        if (from < problem->county_count && to < problem->county_count) {
            neighbours[from]++;
            equipped[from] += problem->counties[to].facilities > 0;
        }
    }
    bool *served = ARENA_NEW(arena, bool, problem->county_count);
    for (size_t i = 0; i < problem->county_count; i++) {
        served[i] = problem->counties[i].facilities == 0 && neighbours[i] > 0 &&
                    (equipped[i] == neighbours[i] || equipped[i] >= ENOUGH_NEIGHBOURS);
    }
    state->served = served;
}

static void read_epidemic(PaperProblem *problem, const char *const *rates, const char *const *start,
                          const char *const *last) {
    problem->rates = (Rates){
        {[RATE_ALPHA] = 0.15, [RATE_GAMMA] = 0.00744, [RATE_DELTA] = 0.1, [RATE_SIGMA] = 0.9}};
    for (size_t r = 0; r < FITTED_RATE_COUNT; r++) {
        problem->rates.of[r] = number_in(rates[1 + r]);
    }
    problem->start.of[SUSCEPTIBLE] = number_in(start[2]);
    for (size_t c = PRESCRIBED; c < COMPARTMENT_COUNT; c++) {
        problem->start.of[c] = number_in(start[2 + c]);
        problem->start.of[SUSCEPTIBLE] -= problem->start.of[c];
    }
    problem->weights = default_weights(number_in(last[2 + CUMULATIVE_DEATHS]));
}

Cases cases_load(void) {
    Cases cases = {0};
    Arena *arena = &cases.arena;
    Table budgets = table_read("study/budgets.csv", arena);
    Table counties = table_read("study/counties.csv", arena);
    Table series = table_read("study/series.csv", arena);
    Table adjacency = table_read("study/adjacency.csv", arena);
    Table rates = table_read("paper/parameters.csv", arena);
    cases.states = ARENA_NEW(arena, StateCase, budgets.count);
    for (; cases.count < budgets.count; cases.count++) {
        const char *const *budget = budgets.rows[cases.count];
        StateCase *state = &cases.states[cases.count];
        *state = (StateCase){.id = budget[0], .problem = problem_with_defaults()};
        set_budget(&state->problem, number_in(budget[1]));
        state->problem.new_facilities = (int)number_in(budget[3]);
        state->problem.d_max = number_in(budget[4]);
        read_epidemic(&state->problem, table_find(&rates, state->id, NULL),
                      table_find(&series, state->id, "2017"),
                      table_find(&series, state->id, "2019"));
        read_counties(state, &counties, arena);
        find_served(state, &adjacency, arena);
    }
    return cases;
}

const StateCase *cases_find(const Cases *cases, const char *id) {
    for (size_t s = 0; s < cases->count; s++) {
        if (strcmp(cases->states[s].id, id) == 0) {
            return &cases->states[s];
        }
    }
    return NULL;
}

PaperProblem case_problem(const StateCase *state, Variant variant, Arena *arena) {
    PaperProblem problem = state->problem;
    if (variant == SPATIAL || variant == SPATIAL_ROBUST) {
        PaperCounty *counties =
            arena_copy(arena, problem.counties, problem.county_count, sizeof(PaperCounty));
        for (size_t i = 0; i < problem.county_count; i++) {
            counties[i].served = state->served[i];
        }
        problem.counties = counties;
    }
    if (variant == ROBUST || variant == SPATIAL_ROBUST) {
        problem.rho = 0.4;
    }
    return problem;
}

PaperProblem nation_problem(const Cases *cases, Arena *arena) {
    PaperProblem whole = problem_with_defaults();
    size_t capacity = 1;
    PaperCounty *counties = ARENA_NEW(arena, PaperCounty, capacity);
    for (size_t s = 0; s < cases->count; s++) {
        const PaperProblem *part = &cases->states[s].problem;
        counties = arena_grow(arena, counties, &capacity, whole.county_count + part->county_count,
                              sizeof(PaperCounty));
        for (size_t i = 0; i < part->county_count; i++) {
            counties[whole.county_count++] = part->counties[i];
        }
        for (size_t c = 0; c < COMPARTMENT_COUNT; c++) {
            whole.start.of[c] += part->start.of[c];
        }
        set_budget(&whole, whole.budgets[0] + part->budgets[0]);
        whole.new_facilities += part->new_facilities;
    }
    share_need_by_population(counties, whole.county_count);
    whole.counties = counties;
    whole.rates = cases_find(cases, "CA")->problem.rates;
    whole.weights = default_weights(whole.start.of[CUMULATIVE_DEATHS]);
    return whole;
}

static double factor_between(Random *random, double least, double most) {
    return exp(random_between(random, log(least), log(most)));
}

void vary_problem(PaperProblem *problem, Random *random) {
    set_budget(problem, round(problem->budgets[0] * factor_between(random, 0.5, 4)));
    problem->new_facilities = (int)lround(problem->new_facilities * factor_between(random, 0.5, 2));
    PaperWeights *weights = &problem->weights;
    double *varied[] = {&weights->deaths, &weights->oud,        &weights->prescribing,
                        &weights->svi,    &weights->population, &weights->over_allowance};
    for (size_t i = 0; i < sizeof varied / sizeof *varied; i++) {
        *varied[i] *= factor_between(random, 0.5, 2);
    }
}
