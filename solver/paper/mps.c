/* For county i and each count j that the rules allow, a binary y_i_j and budgets b_i_j_k, in units
 * of $100,000. The first part of the model is the shared rows, and each other part one option. */
#include "solver/paper/solver.h"

#include "base/memory.h"
#include "base/text.h"
#include "solver/paper/search/shared_rows.h"

#include <math.h>
#include <stdlib.h>

enum {
    NAME_SIZE = 48,
    MOST_BUDGET_COLUMNS = 10000000,
};

typedef struct {
    Arena arena;
    const PaperProblem *problem;
    const RegionOptions *options;
    const SharedRows *rows;
    double *usage; /* scratch */
} PaperExport;

typedef struct {
    char text[NAME_SIZE];
} RowName;

static RowName row_name(const SharedRows *rows, size_t row) {
    RowName name;
    if (row < rows->facility_row) {
        text_format(name.text, NAME_SIZE, "budget_%zu", row);
    } else if (row == rows->facility_row) {
        text_format(name.text, NAME_SIZE, "allowance");
    } else {
        text_format(name.text, NAME_SIZE, "people_%zu", row - rows->first_compartment);
    }
    return name;
}

/* Rows of money are in the budgets' unit. */
static double row_unit(const SharedRows *rows, size_t row) {
    return row < rows->facility_row ? SPENDING_UNIT : 1;
}

static void describe_shared(Mps *mps, const PaperExport *export) {
    const SharedRows *rows = export->rows;
    for (size_t r = 0; r < rows->first_count; r++) {
        mps_row(mps, -INFINITY, rows->items[r].upper / row_unit(rows, r), "%s",
                row_name(rows, r).text);
    }
    for (size_t i = 0; i < export->problem->county_count; i++) {
        mps_row(mps, 1, 1, "county_%zu", i);
    }
    if (!isinf(rows->excess_cost)) {
        mps_column(mps, (MpsColumn){.cost = rows->excess_cost, .most = INFINITY}, "over_allowance");
        mps_entry(mps, -1, "allowance");
    }
}

static void describe_budget(Mps *mps, const PaperExport *export, size_t county,
                            const Option *option, const char *name, size_t k) {
    const SharedRows *rows = export->rows;
    const CountyOptions *costs = &export->options->counties[county];
    double budget[MAX_PERIODS] = {0};
    double treating[MAX_PERIODS] = {0};
    budget[k] = SPENDING_UNIT;
    treating[k] = SPENDING_UNIT * option->most.slope;
    rows_usage(rows, 0, budget, treating, export->usage);

    double cost = costs->spending * budget[k] - export->options->health.fall[k] * treating[k];
    mps_column(mps, (MpsColumn){.cost = cost, .most = INFINITY}, "b_%s_%zu", name, k);
    for (size_t r = 0; r < rows->first_count; r++) {
        if (export->usage[r] != 0) {
            mps_entry(mps, export->usage[r] / row_unit(rows, r), "%s", row_name(rows, r).text);
        }
    }
    mps_row(mps, 0, INFINITY, "floor_%s_%zu", name, k);
    mps_entry(mps, 1, "floor_%s_%zu", name, k);
    mps_row(mps, -INFINITY, 0, "ceiling_%s_%zu", name, k);
    mps_entry(mps, 1, "ceiling_%s_%zu", name, k);
    if (k > 0) {
        mps_row(mps, -INFINITY, 0, "cut_%s_%zu", name, k);
        mps_entry(mps, -1, "cut_%s_%zu", name, k);
    }
    if (k + 1 < rows->periods) {
        mps_entry(mps, 1, "cut_%s_%zu", name, k + 1);
    }
}

static void describe_option(Mps *mps, const PaperExport *export, size_t county, int facilities) {
    Option option;
    options_get(export->options, county, (Span){facilities, facilities}, &option);
    if (!option_is_possible(&option)) {
        return;
    }
    char name[NAME_SIZE];
    text_format(name, sizeof name, "%zu_%d", county, facilities);
    for (size_t k = 0; k < export->rows->periods; k++) {
        describe_budget(mps, export, county, &option, name, k);
    }

    double cost = export->options->counties[county].siting * facilities;
    double max_cut = fmin(export->problem->max_decrease, option.ceiling);
    mps_column(mps, (MpsColumn){.cost = cost, .most = 1, .is_integer = true}, "y_%s", name);
    mps_entry(mps, 1, "county_%zu", county);
    mps_entry(mps, facilities, "allowance");
    for (size_t k = 0; k < export->rows->periods; k++) {
        mps_entry(mps, -option.floor / SPENDING_UNIT, "floor_%s_%zu", name, k);
        mps_entry(mps, -option.ceiling / SPENDING_UNIT, "ceiling_%s_%zu", name, k);
        mps_entry(mps, k > 0 ? -max_cut / SPENDING_UNIT : 0, "cut_%s_%zu", name, k);
    }
}

static size_t option_count(const PaperExport *export, size_t county) {
    const PaperProblem *problem = export->problem;
    Span counts = export->options->counties[county].allowed;
    int within_cap = problem->counties[county].facilities + problem->new_facilities;
    if (problem->rules.hard_cap && within_cap < counts.most) {
        counts.most = within_cap;
    }
    return counts.most < counts.least ? 0 : (size_t)(counts.most - counts.least) + 1;
}

static void describe(Mps *mps, void *context, size_t part) {
    const PaperExport *export = context;
    if (part == 0) {
        describe_shared(mps, export);
        return;
    }
    size_t county = 0;
    size_t option = part - 1;
    while (option >= option_count(export, county)) {
        option -= option_count(export, county++);
    }
    int fewest = export->options->counties[county].allowed.least;
    describe_option(mps, export, county, fewest + (int)option);
}

static void release(void *context) {
    PaperExport *export = context;
    arena_free(&export->arena);
    free(export);
}

static bool check_size(size_t budget_columns, Error *error) {
    return budget_columns <= MOST_BUDGET_COLUMNS ||
           FAIL(error, ERROR_INVALID, "model_too_large",
                "As one MILP this problem has up to %s budget columns, and an export may have "
                "%s. Limit the counties' facilities, or the periods.",
                figure_count((double)budget_columns).text, figure_count(MOST_BUDGET_COLUMNS).text);
}

Mps *paper_mps_open(const PaperProblem *problem, Error *error) {
    if (!paper_precheck(problem, error)) {
        return NULL;
    }
    PaperExport *export = allocate(1, sizeof *export);
    RegionOptions *options = options_new(problem, 0, &export->arena);
    options_lift_implied_ceilings(options);
    export->problem = problem;
    export->options = options;
    export->rows = rows_new(options, &export->arena);
    export->usage = ARENA_NEW(&export->arena, double, export->rows->first_count);

    size_t all_options = 0;
    for (size_t i = 0; i < problem->county_count; i++) {
        all_options += option_count(export, i);
    }
    if (!check_size(all_options * paper_periods(problem), error)) {
        release(export);
        return NULL;
    }
    return mps_open((MpsModel){
        .comment = "* y_i_j is 1 if the i-th county, from 0, has j facilities.\n"
                   "* b_i_j_k is then its budget in period k, in units of $100,000.\n",
        .constant = options->health.baseline,
        .part_count = 1 + all_options,
        .describe = describe,
        .release = release,
        .context = export,
    });
}
