#include "server/analyses/aggregates.h"

#include "base/memory.h"
#include "formats/exports/dotted.h"
#include "formats/json/values.h"
#include "solver/paper/solver.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *const CENSUS_REGIONS[] = {"Northeast", "Midwest", "South", "West"};

static const char *const AVERAGED[] = {
    "change_pct.oud",
    "change_pct.in_treatment",
    "change_pct.cumulative_deaths",
    "gap",
    "equity_loss",
    "seconds",
};

static const char *const TOTALLED[] = {
    "outcomes.deaths_averted",    "outcomes.patients_started", "outcomes.in_treatment_added",
    "outcomes.new_facilities",    "facilities_over_allowance", "outcomes.treatment_spending",
    "outcomes.facility_spending", "outcomes.total_cost",
};

typedef struct {
    double total;
    double mean; /* NAN, like the median, where no row has the figure */
    double median;
} Summary;

static int by_size(const void *left, const void *right) {
    double a = *(const double *)left;
    double b = *(const double *)right;
    return (a > b) - (a < b);
}

static Summary summarise(const json_t *rows, const char *path) {
    double *values = allocate(json_array_size(rows) + 1, sizeof(double));
    Summary summary = {.mean = NAN, .median = NAN};
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        double value = number_at(json_array_get(rows, i), path);
        if (!isnan(value)) {
            values[count++] = value;
            summary.total += value;
        }
    }
    if (count > 0) {
        qsort(values, count, sizeof(double), by_size);
        summary.mean = summary.total / (double)count;
        summary.median = (values[(count - 1) / 2] + values[count / 2]) / 2;
    }
    free(values);
    return summary;
}

static bool has_text(const json_t *row, const char *field, const char *text) {
    const char *found = text_at(row, field);
    return found != NULL && strcmp(found, text) == 0;
}

/* Takes over `rows`. */
static json_t *aggregate(json_t *rows) {
    json_t *regions = json_array();
    json_t *stopped_early = json_array();
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        json_array_append(regions, json_object_get(row, "region"));
        if (!has_text(row, "termination", TERMINATION_NAMES[TERMINATION_OPTIMAL]) &&
            !has_text(row, "termination", TERMINATION_NAMES[TERMINATION_RELAXATION_SOLVED])) {
            json_array_append(stopped_early, json_object_get(row, "region"));
        }
    }

    json_t *mean = json_object();
    json_t *median = json_object();
    json_t *total = json_object();
    for (size_t i = 0; i < COUNT_OF(AVERAGED); i++) {
        Summary summary = summarise(rows, AVERAGED[i]);
        set_member_at(mean, AVERAGED[i], number_to_json(summary.mean));
        set_member_at(median, AVERAGED[i], number_to_json(summary.median));
    }
    for (size_t i = 0; i < COUNT_OF(TOTALLED); i++) {
        json_object_set_new(total, last_name(TOTALLED[i]),
                            number_to_json(summarise(rows, TOTALLED[i]).total));
    }

    json_int_t count = (json_int_t)json_array_size(rows);
    json_decref(rows);
    return json_pack("{s:I, s:o, s:o, s:o, s:o, s:o}", "count", count, "regions", regions,
                     "stopped_early", stopped_early, "mean", mean, "median", median, "total",
                     total);
}

static json_t *by_census_region(const json_t *solved) {
    json_t *groups = json_object();
    for (size_t g = 0; g < COUNT_OF(CENSUS_REGIONS); g++) {
        json_t *members = json_array();
        for (size_t i = 0; i < json_array_size(solved); i++) {
            json_t *row = json_array_get(solved, i);
            if (has_text(row, "census_region", CENSUS_REGIONS[g])) {
                json_array_append(members, row);
            }
        }
        json_object_set_new(groups, CENSUS_REGIONS[g], aggregate(members));
    }
    return groups;
}

json_t *aggregates_of(const json_t *rows) {
    json_t *solved = json_array();
    json_t *within = json_array();
    json_t *over = json_array();
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        if (json_object_get(row, "error") == NULL) {
            json_array_append(solved, row);
            json_array_append(number_at(row, "facilities_over_allowance") > 0 ? over : within, row);
        }
    }
    json_t *by_region = by_census_region(solved);
    return json_pack("{s:o, s:o, s:o, s:o}", "overall", aggregate(solved), "by_census_region",
                     by_region, "within_allowance", aggregate(within), "over_allowance",
                     aggregate(over));
}
