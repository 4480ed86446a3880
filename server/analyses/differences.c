#include "server/analyses/differences.h"

#include "base/memory.h"
#include "base/text.h"
#include "formats/exports/dotted.h"
#include "formats/json/values.h"
#include "server/analyses/stored_plan.h"

#include <math.h>
#include <string.h>

enum {
    CAUSES_SIZE = 300
};

/* The settings that the objective of one and the same plan depends on. */
static const char *const SCORING_SETTINGS[] = {
    "weights",    "rules",      "robust",        "periods", "treatment_cost",
    "parameters", "start_year", "initial_state", "what_if", "impute",
};

static const double BASELINES_ALIKE = 0.005; /* as a share of the larger */

static const char *const INPUT_TABLES[] = {"counties", "series"};

static json_t *settings_of(const Case *compared) {
    json_t *request = json_copy(compared->request);
    json_object_set(request, "parameters", json_object_get(compared->result, "parameters"));
    json_object_set(request, "start_year", (json_t *)member_at(compared->result, "start.year"));
    json_t *leaves = flattened(request);
    json_decref(request);

    /* A switch that is on is stored as the object of its own settings. */
    static const char *const SWITCHES[] = {"spatial", "robust", "interval"};
    for (size_t i = 0; i < COUNT_OF(SWITCHES); i++) {
        if (json_is_object(json_object_get(compared->request, SWITCHES[i]))) {
            json_object_set_new(leaves, SWITCHES[i], json_true());
        }
    }
    return leaves;
}

/* An empty list says no more than a setting that is absent. */
static json_t *value_of(const json_t *settings, const char *path) {
    json_t *value = json_object_get(settings, path);
    bool absent = value == NULL || (json_is_array(value) && json_array_size(value) == 0);
    return absent ? json_null() : value;
}

json_t *settings_that_differ(const Case *cases, size_t count) {
    json_t *each = json_array();
    json_t *paths = json_object();
    for (size_t i = 0; i < count; i++) {
        json_array_append_new(each, settings_of(&cases[i]));
        json_object_update(paths, json_array_get(each, i));
    }

    json_t *differing = json_array();
    const char *path;
    json_t *unused;
    json_object_foreach(paths, path, unused) {
        json_t *values = json_array();
        bool differs = false;
        for (size_t i = 0; i < count; i++) {
            json_array_append(values, value_of(json_array_get(each, i), path));
            differs |= !json_equal(json_array_get(values, i), json_array_get(values, 0));
        }
        if (differs) {
            json_array_append_new(differing,
                                  json_pack("{s:s, s:O}", "setting", path, "values", values));
        }
        json_decref(values);
    }
    json_decref(paths);
    json_decref(each);
    return differing;
}

static bool any_setting_under(const json_t *settings, const char *name) {
    size_t length = strlen(name);
    for (size_t i = 0; i < json_array_size(settings); i++) {
        const char *path = text_at(json_array_get(settings, i), "setting");
        if (strncmp(path, name, length) == 0 && (path[length] == '\0' || path[length] == '.')) {
            return true;
        }
    }
    return false;
}

static bool table_differs(const Case *cases, size_t count, const char *table) {
    const json_t *first = snapshot_table(cases[0].job->snapshot, cases[0].region, table);
    for (size_t i = 1; i < count; i++) {
        const json_t *other = snapshot_table(cases[i].job->snapshot, cases[i].region, table);
        if (other != first && !json_equal(other, first)) {
            return true;
        }
    }
    return false;
}

static void add_cause(char causes[CAUSES_SIZE], const char *cause, const char *ending) {
    size_t used = strlen(causes);
    text_format(causes + used, CAUSES_SIZE - used, "%s%s%s", used == 0 ? "" : ", ", cause, ending);
}

bool objectives_comparable(const Case *cases, size_t count, const json_t *settings,
                           Notes *warnings) {
    char causes[CAUSES_SIZE] = "";
    for (size_t i = 0; i < COUNT_OF(SCORING_SETTINGS); i++) {
        if (any_setting_under(settings, SCORING_SETTINGS[i])) {
            add_cause(causes, SCORING_SETTINGS[i], "");
        }
    }
    for (size_t i = 0; i < COUNT_OF(INPUT_TABLES); i++) {
        if (table_differs(cases, count, INPUT_TABLES[i])) {
            add_cause(causes, INPUT_TABLES[i], " table");
            notes_add(warnings, "inputs_differ", NULL,
                      "The region's %s table changed between these jobs, so the plans differ in "
                      "their data as well as in their settings.",
                      INPUT_TABLES[i]);
        }
    }
    if (causes[0] != '\0') {
        notes_add(warnings, "objectives_not_comparable", NULL,
                  "The objectives cannot be compared, because these plans differ in their %s. "
                  "Compare their outcomes instead.",
                  causes);
    }
    return causes[0] == '\0';
}

void warn_if_baselines_differ(const Case *cases, size_t count, Notes *warnings) {
    double fewest = INFINITY;
    double most = 0;
    for (size_t i = 0; i < count; i++) {
        double deaths = number_at(cases[i].result, "outcomes.baseline_deaths");
        fewest = fmin(fewest, deaths);
        most = fmax(most, deaths);
    }
    if (most - fewest > BASELINES_ALIKE * most) {
        notes_add(
            warnings, "baselines_differ", NULL,
            "These plans rest on different forecasts: without any plan, one expects %s deaths "
            "and another %s. So their deaths averted are not like for like. To compare the "
            "plans alone, give them the same start, rates and number of quarters.",
            figure_count(most).text, figure_count(fewest).text);
    }
}

/* {fips: [that county in each case, or null]} */
static json_t *counties_by_fips(const Case *cases, size_t count) {
    json_t *by_fips = json_object();
    for (size_t i = 0; i < count; i++) {
        const json_t *counties = json_object_get(cases[i].result, "counties");
        for (size_t c = 0; c < json_array_size(counties); c++) {
            json_t *county = json_array_get(counties, c);
            const char *fips = text_at(county, "fips");
            if (json_object_get(by_fips, fips) == NULL) {
                json_object_set_new(by_fips, fips, json_array());
            }
            json_t *versions = json_object_get(by_fips, fips);
            while (json_array_size(versions) < count) {
                json_array_append_new(versions, json_null());
            }
            json_array_set(versions, i, county);
        }
    }
    return by_fips;
}

static void append_figure(json_t *county, const char *list, double figure) {
    if (json_object_get(county, list) == NULL) {
        json_object_set_new(county, list, json_array());
    }
    json_array_append_new(json_object_get(county, list), number_to_json(figure));
}

static void add_figures(json_t *county, const json_t *versions) {
    double first_facilities = number_at(json_array_get(versions, 0), "total_facilities");
    double first_budget = number_at(json_array_get(versions, 0), "total_budget");
    for (size_t i = 0; i < json_array_size(versions); i++) {
        double facilities = number_at(json_array_get(versions, i), "total_facilities");
        double budget = number_at(json_array_get(versions, i), "total_budget");
        append_figure(county, "total_facilities", facilities);
        append_figure(county, "total_budget", budget);
        append_figure(county, "facilities_difference", facilities - first_facilities);
        append_figure(county, "budget_difference", dollars_between(first_budget, budget));
    }
}

static json_t *county_side_by_side(const json_t *versions) {
    size_t first = 0;
    while (json_is_null(json_array_get(versions, first))) {
        first++;
    }
    json_t *county = json_object();
    static const char *const REPEATED[] = {"fips", "county", "existing_facilities"};
    for (size_t i = 0; i < COUNT_OF(REPEATED); i++) {
        json_object_set(county, REPEATED[i],
                        json_object_get(json_array_get(versions, first), REPEATED[i]));
    }
    add_figures(county, versions);
    return county;
}

json_t *counties_side_by_side(const Case *cases, size_t count) {
    json_t *by_fips = counties_by_fips(cases, count);
    json_t *counties = json_array();
    const char *fips;
    json_t *versions;
    json_object_foreach(by_fips, fips, versions) {
        json_array_append_new(counties, county_side_by_side(versions));
    }
    json_decref(by_fips);
    return counties;
}
