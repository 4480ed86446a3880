/* A missing SVI or prescribing rate: filled in as the settings say. */
#include "plan/paper/scenario.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    const char *name;
    size_t offset; /* in a PlanCounty */
    const char *words;
} Column;

static const Column COLUMNS[] = {
    {"svi", offsetof(PlanCounty, svi), "vulnerability index"},
    {"prescribing_rate", offsetof(PlanCounty, prescribing_rate), "prescribing rate"},
};

typedef struct {
    double sum;
    size_t count;
} Tally;

static double *cell(const PaperScenario *scenario, size_t county, const Column *column) {
    return (double *)((char *)&scenario->base.counties[county] + column->offset);
}

/* The mean or else the median of the counties that have a value. At least one does. */
static double typical_value(const PaperScenario *scenario, const Column *column,
                            Imputation method) {
    double *values = allocate(scenario->base.county_count, sizeof *values);
    Tally known = {0};
    for (size_t i = 0; i < scenario->base.county_count; i++) {
        double value = *cell(scenario, i, column);
        if (!isnan(value)) {
            values[known.count++] = value;
            known.sum += value;
        }
    }
    double median = median_of(values, known.count);
    free(values);
    return method == IMPUTE_MEAN ? known.sum / (double)known.count : median;
}

static Tally *tally_neighbours(const PaperScenario *scenario, const Column *column,
                               const Neighbours *neighbours) {
    Tally *tallies = allocate(scenario->base.county_count, sizeof *tallies);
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
static void fill(PaperScenario *scenario, const Column *column, const Neighbours *neighbours) {
    Imputation method = scenario->settings.impute == IMPUTE_MEAN ? IMPUTE_MEAN : IMPUTE_MEDIAN;
    double typical = typical_value(scenario, column, method);
    Tally *nearby = tally_neighbours(scenario, column, neighbours);
    for (size_t i = 0; i < scenario->base.county_count; i++) {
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

static void impute_column(PaperScenario *scenario, const Column *column, Error *error) {
    NameList missing = {0};
    for (size_t i = 0; i < scenario->base.county_count; i++) {
        if (isnan(*cell(scenario, i, column))) {
            name_list_add(&missing, scenario->base.counties[i].name,
                          scenario->base.counties[i].fips);
        }
    }
    if (missing.count == 0) {
        return;
    }
    Imputation method = scenario->settings.impute;
    Neighbours neighbours =
        method == IMPUTE_NEIGHBOURS ? neighbours_read(scenario) : (Neighbours){0};
    if (method == IMPUTE_NEIGHBOURS && neighbours.count == 0) {
        neighbours_report_lack(scenario, "/impute", error);
        return;
    }
    fill(scenario, column, &neighbours);
    notes_add(&scenario->base.warnings, "imputed",
              missing.count == 1 ? missing.first[0].fips : NULL,
              "The %s is missing for %s, and was filled in from the %s.", column->words,
              name_list_text(&missing).text, IMPUTATION_NAMES[method]);
}

bool paper_impute(PaperScenario *scenario, Error *error) {
    if (scenario->settings.impute != IMPUTE_NONE) {
        size_t cells = COUNT_OF(COLUMNS) * scenario->base.county_count;
        scenario->imputed = ARENA_NEW(&scenario->base.arena, Imputed, cells);
    }
    for (size_t c = 0; c < COUNT_OF(COLUMNS); c++) {
        impute_column(scenario, &COLUMNS[c], error);
    }
    return !error_is_set(error);
}
