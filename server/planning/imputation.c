/* A missing SVI or prescribing rate: filled in if the request says how, else refused. */
#include "server/planning/steps.h"

#include "base/memory.h"
#include "server/planning/neighbours.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    const char *name;
    size_t offset; /* in a County */
    const char *source;
} Column;

static const Column COLUMNS[] = {
    {"svi", offsetof(County, svi), "the CDC/ATSDR Social Vulnerability Index"},
    {"prescribing_rate", offsetof(County, prescribing_rate), "CDC's opioid dispensing rates"},
};

typedef struct {
    double sum;
    size_t count;
} Tally;

static double *cell(const Scenario *scenario, size_t county, const Column *column) {
    return (double *)((char *)&scenario->counties[county] + column->offset);
}

static int compare_numbers(const void *left, const void *right) {
    double a = *(const double *)left;
    double b = *(const double *)right;
    return (a > b) - (a < b);
}

/* The mean or else the median of the counties that have a value. At least one does. */
static double typical_value(const Scenario *scenario, const Column *column, Imputation method) {
    double *values = allocate(scenario->problem.county_count, sizeof *values);
    Tally known = {0};
    for (size_t i = 0; i < scenario->problem.county_count; i++) {
        double value = *cell(scenario, i, column);
        if (!isnan(value)) {
            values[known.count++] = value;
            known.sum += value;
        }
    }
    qsort(values, known.count, sizeof *values, compare_numbers);
    double median = (values[(known.count - 1) / 2] + values[known.count / 2]) / 2;
    free(values);
    return method == IMPUTE_MEAN ? known.sum / (double)known.count : median;
}

static Tally *tally_neighbours(const Scenario *scenario, const Column *column,
                               const Neighbours *neighbours) {
    Tally *tallies = allocate(scenario->problem.county_count, sizeof *tallies);
    for (size_t p = 0; p < neighbours->count; p++) {
        NeighbourPair pair = neighbours->pairs[p];
        double value = *cell(scenario, pair.neighbour, column);
        if (!isnan(value)) {
            tallies[pair.county].sum += value;
            tallies[pair.county].count++;
        }
    }
    return tallies;
}

/* A county with no neighbour that has a value takes the median. */
static void fill(Scenario *scenario, const Column *column, const Neighbours *neighbours) {
    Imputation method = scenario->request.impute == IMPUTE_MEAN ? IMPUTE_MEAN : IMPUTE_MEDIAN;
    double typical = typical_value(scenario, column, method);
    Tally *nearby = tally_neighbours(scenario, column, neighbours);
    for (size_t i = 0; i < scenario->problem.county_count; i++) {
        if (!isnan(*cell(scenario, i, column))) {
            continue;
        }
        Imputed imputed = {i, column->name, typical, method};
        if (nearby[i].count > 0) {
            imputed.value = nearby[i].sum / (double)nearby[i].count;
            imputed.method = IMPUTE_NEIGHBOURS;
        }
        *cell(scenario, i, column) = imputed.value;
        scenario->imputed[scenario->imputed_count++] = imputed;
    }
    free(nearby);
}

static void impute_missing(Scenario *scenario, Snapshot *snapshot, const Column *column,
                           const NameList *missing, Error *error) {
    Imputation method = scenario->request.impute;
    Neighbours neighbours = {0};
    if (method == IMPUTE_NEIGHBOURS) {
        neighbours = neighbours_read(scenario, snapshot);
    }
    if (method == IMPUTE_NEIGHBOURS && neighbours.count == 0) {
        neighbours_report_lack(scenario, "/impute", error);
    } else {
        fill(scenario, column, &neighbours);
        notes_add(&scenario->warnings, "imputed",
                  missing->count == 1 ? missing->first[0]->fips : NULL,
                  "\"%s\" is missing for %s, and was imputed from the %s.", column->name,
                  name_list_text(missing).text, IMPUTATION_NAMES[method]);
    }
    free(neighbours.pairs);
}

static void impute_column(Scenario *scenario, Snapshot *snapshot, const Column *column,
                          Error *error) {
    NameList missing = {0};
    for (size_t i = 0; i < scenario->problem.county_count; i++) {
        if (isnan(*cell(scenario, i, column))) {
            name_list_add(&missing, &scenario->counties[i]);
        }
    }
    if (missing.count == scenario->problem.county_count) {
        scenario_lacks(error, "/region", "No county of %s has \"%s\": upload %s.",
                       scenario->request.region, column->name, column->source);
    } else if (missing.count > 0 && scenario->request.impute == IMPUTE_NONE) {
        scenario_lacks(error, "/impute",
                       "\"%s\" is missing for %s: upload it, or set \"impute\" to \"median\", "
                       "\"mean\" or \"neighbours\".",
                       column->name, name_list_text(&missing).text);
    } else if (missing.count > 0) {
        impute_missing(scenario, snapshot, column, &missing, error);
    }
}

void scenario_impute(Scenario *scenario, Snapshot *snapshot, Error *error) {
    if (scenario->request.impute != IMPUTE_NONE) {
        size_t cells = COUNT_OF(COLUMNS) * scenario->problem.county_count;
        scenario->imputed = ARENA_NEW(&scenario->arena, Imputed, cells);
    }
    for (size_t c = 0; c < COUNT_OF(COLUMNS); c++) {
        impute_column(scenario, snapshot, &COLUMNS[c], error);
    }
}
