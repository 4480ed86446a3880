#include "formats/exports/tables.h"

#include "base/memory.h"
#include "base/text.h"
#include "formats/exports/dotted.h"
#include "formats/planning/request.h"

#include <string.h>

enum {
    TABLE_LIST_SIZE = 700
};

static const char *const VIOLATION_COLUMNS[] = {"code", "message", "amount",
                                                "fips", "period",  NULL};

/* So that a list which is empty still has its headings. */
static const struct {
    const char *table;
    const char *const *columns;
} FIXED_COLUMNS[] = {
    {"warnings", (const char *const[]){"code", "message", "fips", NULL}},
    {"violations", VIOLATION_COLUMNS},
    {"imputed", (const char *const[]){"fips", "county", "field", "value", "method", NULL}},
    {"relaxation.violations", VIOLATION_COLUMNS},
    {"groups", (const char *const[]){"group", "counties", "need_share", "dollars", "patient_years",
                                     "patients", "new_sites", "deaths_averted", NULL}},
    {"limits", (const char *const[]){"name", "counties", NULL}},
};

/* A row's inputs would bury its outcomes. They are in the tables of that row. */
static const char *const ROW_INPUTS[] = {"request", "start", "parameter_sources"};

/* These follow the outcomes, which are what a reader looks for first. */
static const char *const TECHNICAL_FIELDS[] = {
    "termination", "objective", "lower_bound", "gap",     "benefit_gap", "baseline_objective",
    "terms",       "prices",    "relaxation",  "seconds", "fingerprint",
};

/* Programs read an analysis's columns by position, so one that is added to its rows is named here.
 */
static const char *const TRAILING_COLUMNS[] = {
    "label",  "prices.facility_is_exact", "resolved.prices.facility_is_exact",
    "preset", "resolved.preset",
};

/* A shallow copy. */
static json_t *with_outcomes_first(const json_t *result) {
    json_t *ordered = json_copy((json_t *)result);
    for (size_t i = 0; i < COUNT_OF(TECHNICAL_FIELDS); i++) {
        if (json_object_del(ordered, TECHNICAL_FIELDS[i]) == 0) {
            json_object_set(ordered, TECHNICAL_FIELDS[i],
                            json_object_get(result, TECHNICAL_FIELDS[i]));
        }
    }
    return ordered;
}

static void add_pairs_new(Tabular *table, json_t *object) {
    tabular_add_pairs(table, object);
    json_decref(object);
}

static void add_messages(Tabular *table, const char *name, const json_t *notes) {
    for (size_t i = 0; i < json_array_size(notes); i++) {
        add_pairs_new(table,
                      json_pack("{s:s?}", name, text_at(json_array_get(notes, i), "message")));
    }
}

void table_of_summary(const Case *exported, Tabular *table) {
    add_pairs_new(table,
                  json_pack("{s:s, s:s, s:s?, s:s?, s:s?, s:s, s:s}", "job", exported->job, "kind",
                            exported->kind, "job_name", exported->job_name, "row",
                            text_at(exported->row, "id"), "region", exported->region, "created_at",
                            exported->created_at, "inputs_digest", exported->inputs_digest));
    add_messages(table, "warning", json_object_get(exported->result, "warnings"));

    json_t *figures = with_outcomes_first(exported->result);
    json_object_del(figures, "id");
    json_object_del(figures, "region");
    json_object_del(figures, "request");
    add_pairs_new(table, figures);
    add_messages(table, "violation", json_object_get(exported->result, "violations"));
}

void table_of_settings(const Case *exported, Tabular *table) {
    add_pairs_new(table, flattened(exported->request));
}

void table_of_plan(const Case *exported, Tabular *table) {
    const PlanModel *model = plan_model_of(exported->request);
    const json_t *counties = json_object_get(exported->result, "counties");
    for (size_t i = 0; i < json_array_size(counties); i++) {
        json_t *county = json_copy(json_array_get(counties, i));
        if (model->add_cells != NULL) {
            model->add_cells(county);
        }
        if (exported->row == NULL) {
            json_object_set_new(county, "job", json_string(exported->job));
        }
        tabular_add_row(table, county);
        json_decref(county);
    }
    if (exported->row == NULL) {
        tabular_put_column_last(table, "job");
    }
}

void table_of_trajectories(const Case *exported, Tabular *table) {
    const json_t *planned = json_object_get(exported->result, "trajectory");
    const json_t *baseline = json_object_get(exported->result, "baseline");
    for (size_t k = 0; k < json_array_size(planned); k++) {
        json_t *row = json_copy(json_array_get(planned, k));
        json_t *without_plan = json_copy(json_array_get(baseline, k));
        json_object_del(without_plan, "period");
        json_object_del(without_plan, "date");
        json_object_set_new(row, "baseline", without_plan);
        tabular_add_row(table, row);
        json_decref(row);
    }
}

/* A table has no room for a row's own lists, so it says how long they are. */
static void count_notes(json_t *row, const char *list, const char *heading) {
    const json_t *notes = json_object_get(row, list);
    if (notes != NULL) {
        json_object_set_new(row, heading, json_integer((json_int_t)json_array_size(notes)));
    }
}

static json_t *abridge(const json_t *whole) {
    json_t *row = with_outcomes_first(whole);
    for (size_t i = 0; i < COUNT_OF(ROW_INPUTS); i++) {
        json_object_del(row, ROW_INPUTS[i]);
    }
    count_notes(row, "warnings", "warning_count");
    count_notes(row, "violations", "violation_count");
    if (json_is_object(json_object_get(whole, "error"))) {
        json_object_set_new(row, "error",
                            json_pack("{s:s, s:s}", "code", text_at(whole, "error.code"), "detail",
                                      text_at(whole, "error.detail")));
    }
    if (json_is_object(json_object_get(whole, "resolved"))) {
        json_object_set_new(row, "resolved", abridge(json_object_get(whole, "resolved")));
    }
    return row;
}

static void add_analysis_rows(Tabular *table, const json_t *rows) {
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = abridge(json_array_get(rows, i));
        tabular_add_row(table, row);
        json_decref(row);
    }
    tabular_put_column_last(table, "error.code");
    tabular_put_column_last(table, "error.detail");
    for (size_t i = 0; i < COUNT_OF(TRAILING_COLUMNS); i++) {
        if (json_object_get(table->columns, TRAILING_COLUMNS[i]) != NULL) {
            tabular_put_column_last(table, TRAILING_COLUMNS[i]);
        }
    }
}

static bool holds_only_objects(const json_t *object) {
    size_t objects = 0;
    const char *name;
    json_t *member;
    json_object_foreach((json_t *)object, name, member) {
        objects += json_is_object(member);
        if (!json_is_object(member) && !json_is_null(member)) {
            return false;
        }
    }
    return objects > 0;
}

/* {oud: {mape, pmape}, ...} has a row for each member. A group of such members is opened up. */
static void add_named_rows(Tabular *table, const json_t *object) {
    tabular_add_column(table, "name");
    const char *name;
    json_t *member;
    json_object_foreach((json_t *)object, name, member) {
        if (holds_only_objects(member)) {
            add_named_rows(table, member);
            continue;
        }
        json_t *row = json_pack("{s:s}", "name", name);
        json_object_update(row, member);
        tabular_add_row(table, row);
        json_decref(row);
    }
}

static void add_list(Tabular *table, const char *name, const json_t *list) {
    for (size_t i = 0; i < COUNT_OF(FIXED_COLUMNS); i++) {
        if (strcmp(FIXED_COLUMNS[i].table, name) != 0) {
            continue;
        }
        for (const char *const *column = FIXED_COLUMNS[i].columns; *column != NULL; column++) {
            tabular_add_column(table, *column);
        }
    }
    if (json_is_object(json_array_get(list, 0))) {
        tabular_add_rows(table, list);
        return;
    }
    for (size_t i = 0; i < json_array_size(list); i++) {
        json_t *row = json_pack("{s:O}", last_name(name), json_array_get(list, i));
        tabular_add_row(table, row);
        json_decref(row);
    }
}

static bool refuse_name(const Case *exported, const char *asked, Error *error) {
    char names[TABLE_LIST_SIZE] = "summary, settings";
    const char *name;
    json_t *member;
    json_object_foreach((json_t *)exported->result, name, member) {
        if (json_is_array(member) || json_is_object(member)) {
            text_append(names, sizeof names, ", %s", strcmp(name, "counties") == 0 ? "plan" : name);
        }
    }
    bool has_awards = plan_model_of(exported->request)->awards != NULL &&
                      json_is_array(member_at(exported->result, "counties"));
    return FAIL(error, ERROR_NOT_FOUND, "table_not_found",
                "The %s %s has no table \"%.100s\". It has: %s%s.", exported->kind, exported->job,
                asked, names, has_awards ? ", awards" : "");
}

bool table_named_in(const Case *exported, const char *name, Tabular *table, Error *error) {
    const json_t *member = member_at(exported->result, name);
    if (strcmp(name, "summary") == 0) {
        table_of_summary(exported, table);
    } else if (strcmp(name, "settings") == 0) {
        table_of_settings(exported, table);
    } else if (strcmp(name, "plan") == 0) {
        if (!case_require_plan(exported, "?row=", error)) {
            return false;
        }
        table_of_plan(exported, table);
    } else if (member != NULL && member == exported->rows) {
        add_analysis_rows(table, member);
    } else if (json_is_array(member)) {
        add_list(table, name, member);
    } else if (holds_only_objects(member)) {
        add_named_rows(table, member);
    } else if (json_is_object(member)) {
        tabular_add_pairs(table, member);
    } else {
        return refuse_name(exported, name, error);
    }
    return true;
}
