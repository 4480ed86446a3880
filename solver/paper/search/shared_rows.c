#include "solver/paper/search/shared_rows.h"

#include <math.h>
#include <string.h>

static const double LEAST_UNITS_PER_BUDGET = 32;
static const double LEAST_WORTH = 1e-3;
static const double WORTH_MARGIN = 4;

/* The most that any plan can take from a compartment. */
static double greatest_fall(const PaperProblem *problem, const Response *response) {
    double fall = 0;
    for (size_t k = 0; k < problem->horizon; k++) {
        fall += fmax(response->fall[k], 0) * problem->budgets[k];
    }
    return fall;
}

static size_t find_emptiable_compartments(const PaperProblem *problem, Response *responses) {
    size_t count = 0;
    for (size_t k = 1; k <= problem->horizon; k++) {
        for (Compartment c = 0; c < COMPARTMENT_COUNT; c++) {
            Response response = people_response(problem, c, k);
            double fall = greatest_fall(problem, &response);
            if (fall > 0 && fall > response.baseline) {
                responses[count++] = response;
            }
        }
    }
    return count;
}

static void set_rows(SharedRows *rows) {
    const RegionOptions *options = rows->options;
    const PaperProblem *problem = options->problem;
    double units = fmax(LEAST_UNITS_PER_BUDGET, (double)problem->county_count / 2);
    double dollars = fmax(options->most_budget, 1) / units;
    double dollar_worth = 0;
    for (size_t k = 0; k < rows->periods; k++) {
        dollar_worth += fabs(options->health.fall[k]);
    }
    double worth = fmax(WORTH_MARGIN * dollar_worth * dollars, LEAST_WORTH);

    for (size_t k = 0; k < rows->periods; k++) {
        rows->items[k] = (SharedRow){-INFINITY, problem->budgets[k], dollars, worth};
    }
    double facility_worth = WORTH_MARGIN * (worth + problem->weights.over_allowance);
    rows->items[rows->facility_row] =
        (SharedRow){-INFINITY, (double)options->allowance, 1, facility_worth};
    for (size_t r = rows->first_compartment; r < rows->first_count; r++) {
        double people = rows->compartments[r - rows->first_compartment].baseline;
        double patients = dollars * PERIOD_YEARS / problem->treatment_cost;
        rows->items[r] = (SharedRow){-INFINITY, fmax(people, 0), patients, worth};
    }
}

SharedRows *rows_new(const RegionOptions *options, Arena *arena) {
    const PaperProblem *problem = options->problem;
    SharedRows *rows = ARENA_NEW(arena, SharedRows, 1);
    rows->options = options;
    rows->periods = paper_periods(problem);
    rows->facility_row = rows->periods;
    rows->first_compartment = rows->facility_row + 1;
    rows->compartments = ARENA_NEW(arena, Response, problem->horizon * COMPARTMENT_COUNT);
    rows->first_count =
        rows->first_compartment + find_emptiable_compartments(problem, rows->compartments);
    rows->total = rows->first_count;
    rows->items = ARENA_NEW(arena, SharedRow, rows->first_count + MAX_COUNTS);
    rows->excess_cost = problem->rules.hard_cap ? INFINITY : problem->weights.over_allowance;
    set_rows(rows);
    return rows;
}

RowPrices row_prices_new(const SharedRows *rows, Arena *arena) {
    return (RowPrices){1, ARENA_NEW(arena, double, rows->first_count + MAX_COUNTS)};
}

void row_prices_copy(const SharedRows *rows, const RowPrices *from, RowPrices *to) {
    to->objective = from->objective;
    memcpy(to->of_row, from->of_row, rows->total * sizeof(double));
}

void rows_usage(const SharedRows *rows, int facilities, const double *budget,
                const double *treating, double *usage) {
    memcpy(usage, budget, rows->periods * sizeof(double));
    usage[rows->facility_row] = facilities;
    for (size_t r = rows->first_compartment; r < rows->first_count; r++) {
        const Response *response = &rows->compartments[r - rows->first_compartment];
        usage[r] = 0;
        for (size_t k = 0; k < rows->periods; k++) {
            usage[r] += response->fall[k] * treating[k];
        }
    }
}

size_t rows_find_count(SharedRows *rows, Count count) {
    for (size_t r = rows->first_count; r < rows->total; r++) {
        Count known = rows->counts[r - rows->first_count];
        if (known.existing == count.existing && known.threshold == count.threshold) {
            return r;
        }
    }
    if (rows->total == rows->first_count + MAX_COUNTS) {
        return 0;
    }
    rows->counts[rows->total - rows->first_count] = count;
    rows->items[rows->total] =
        (SharedRow){-INFINITY, INFINITY, 1, rows->items[rows->facility_row].high_price};
    return rows->total++;
}

double rows_settle_prices(const SharedRows *rows, RowPrices *prices) {
    double *facility_price = &prices->of_row[rows->facility_row];
    if (!isinf(rows->excess_cost)) {
        *facility_price = fmin(*facility_price, prices->objective * rows->excess_cost);
    }
    double constant = prices->objective * rows->options->health.baseline;
    for (size_t r = 0; r < rows->total; r++) {
        double limit = prices->of_row[r] > 0 ? rows->items[r].upper : rows->items[r].lower;
        if (isinf(limit)) {
            prices->of_row[r] = 0;
        } else {
            constant -= prices->of_row[r] * limit;
        }
    }
    return constant;
}

bool rows_prices_are_settled(const SharedRows *rows, const RowPrices *prices) {
    for (size_t r = 0; r < rows->total; r++) {
        double price = prices->of_row[r];
        if (price != 0 && isinf(price > 0 ? rows->items[r].upper : rows->items[r].lower)) {
            return false;
        }
    }
    return true;
}
