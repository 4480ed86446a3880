/* Names and defaults are spelt out here as the releases had them, since today's tables move on. */
#include "formats/upgrade.h"

#include "base/memory.h"
#include "formats/json/text.h"
#include "formats/json/values.h"
#include "ingest/grid/sheet.h"
#include "region/table.h"

#include <string.h>

/* The rules that went with the preset "practical", each with the paper's own value. */
static const char REMOVED_RULES[] =
    "{\"funding\": \"new_facilities\", \"patients_per_facility\": null, \"base_share\": 0,"
    " \"patients_per_existing_facility\": null, \"county_patient_share\": null,"
    " \"svi_priority\": 0, \"group_floors\": []}";

static const char *const RATE_LABELS[][2] = {
    {"phi", "Disorder after illicit use"},
    {"epsilon", "Ending a prescription"},
    {"beta", "Turning to illicit use"},
    {"zeta", "Entering treatment"},
    {"mu", "Dying of an overdose"},
    {"alpha", "Starting a prescription"},
    {"gamma", "Disorder after a prescription"},
    {"delta", "Recovering in treatment"},
    {"sigma", "Relapsing from treatment"},
};

/* The job that a piece of JSON belongs to. */
typedef struct {
    const json_t *request; /* as it was stored; for a sensitivity, its solve's */
    const char *preset;    /* from now on; NULL for a job that makes no plan */
} Owner;

static bool has_text(const json_t *object, const char *name, const char *text) {
    return text_order(json_string_value(json_object_get(object, name)), text) == 0;
}

static bool uses_removed_rule(const json_t *request) {
    json_t *removed = json_loads(REMOVED_RULES, 0, NULL);
    const char *varied =
        json_string_value(json_object_get(json_object_get(request, "vary"), "field"));
    const char *dot = varied != NULL ? strchr(varied, '.') : NULL;
    bool uses = dot != NULL && json_object_get(removed, dot + 1) != NULL;
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(json_object_get(request, "rules"), name, value) {
        const json_t *papers = json_object_get(removed, name);
        uses = uses || (papers != NULL && !json_is_null(value) && !json_equal(value, papers));
    }
    json_decref(removed);
    return uses;
}

static Owner owner_of(const json_t *request) {
    bool is_practical = has_text(request, "preset", "paper") && uses_removed_rule(request);
    const char *stored = json_string_value(json_object_get(request, "preset"));
    return (Owner){request, is_practical ? "practical" : stored};
}

static void name_preset(json_t *object, const Owner *owner) {
    json_object_set_new(object, "preset", json_string(owner->preset));
}

static void drop_removed_rules(json_t *request, const Owner *owner) {
    (void)owner;
    json_t *removed = json_loads(REMOVED_RULES, 0, NULL);
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(removed, name, value) {
        json_object_del(json_object_get(request, "rules"), name);
    }
    json_decref(removed);
}

static void label_rate(json_t *row, const Owner *owner) {
    (void)owner;
    for (size_t i = 0; i < COUNT_OF(RATE_LABELS); i++) {
        if (has_text(row, "rate", RATE_LABELS[i][0]) && json_object_get(row, "label") == NULL) {
            json_object_set_new(row, "label", json_string(RATE_LABELS[i][1]));
        }
    }
}

/* In a fit's backtest, at any depth. It keeps its place, which is that of an export's column. */
static void rename_in(json_t *value) {
    for (size_t i = 0; i < json_array_size(value); i++) {
        rename_in(json_array_get(value, i));
    }
    json_t *members = json_copy(value);
    json_object_clear(value);
    const char *name = NULL;
    json_t *member = NULL;
    json_object_foreach(members, name, member) {
        rename_in(member);
        json_object_set(value, strcmp(name, "practical_plan") == 0 ? "plan_baseline" : name,
                        member);
    }
    json_decref(members);
}

static void rename_forecast(json_t *result, const Owner *owner) {
    (void)owner;
    rename_in(json_object_get(result, "backtest"));
}

/* Format 1 gave a source for each row of a column, and not for each run of rows. */
static void list_runs(json_t *provenance, const Owner *owner) {
    (void)owner;
    const char *name = NULL;
    json_t *table = NULL;
    json_object_foreach(provenance, name, table) {
        const char *field = NULL;
        json_t *runs = NULL;
        json_object_foreach(table, field, runs) {
            for (size_t i = 0; i < json_array_size(runs); i++) {
                if (!json_is_array(json_array_get(runs, i))) {
                    json_array_set_new(runs, i, json_pack("[O, i]", json_array_get(runs, i), 1));
                }
            }
        }
    }
}

/* Typed text used to keep line breaks and outer spaces, which no file can bring back. */
static void tidy_texts(json_t *table, const Owner *owner) {
    (void)owner;
    Arena arena = {0};
    const json_t *rows = json_object_iter_value(json_object_iter(table));
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const char *name = NULL;
        json_t *cell = NULL;
        json_object_foreach(json_array_get(rows, i), name, cell) {
            if (json_is_string(cell)) {
                json_object_set_new(json_array_get(rows, i), name,
                                    text_to_json(text_as_cell(json_string_value(cell), &arena)));
            }
        }
    }
    arena_free(&arena);
}

static void add_contracts(json_t *plan, const Owner *owner) {
    upgrade_lives_plan(plan, owner->request);
}

static void free_payers(json_t *request, const Owner *owner) {
    (void)owner;
    upgrade_lives_request(request);
}

/* Each row is applied in turn, wherever its part is stored: in a job, a finished task, or the copy
 * of a job in another's snapshot. The parts are:
 *
 *     request      with every default: a job's, or that of a study's row
 *     specified    only the fields that were set
 *     result       a job's or a task's, whole
 *     row          of a frontier, a study, a sensitivity or a benchmark, even one that failed
 *     plan         a result, a row, a row's `resolved` or `unchanged`, if it is a plan's
 *     provenance, counties, sites   a region's, in any version or snapshot */
static const struct {
    const char *part;
    const char *preset; /* NULL for any */
    void (*rewrite)(json_t *object, const Owner *owner);
} REWRITES[] = {
    {"request", "practical", name_preset},
    {"request", "paper", drop_removed_rules},
    {"specified", "practical", name_preset},
    {"specified", "paper", name_preset},
    {"specified", "paper", drop_removed_rules},
    {"request", "lives", free_payers},
    {"plan", NULL, name_preset},
    {"plan", "lives", add_contracts},
    {"result", NULL, rename_forecast},
    {"row", NULL, label_rate},
    {"provenance", NULL, list_runs},
    {"counties", NULL, tidy_texts},
    {"sites", NULL, tidy_texts},
};

static void rewrite(const char *part, json_t *object, const Owner *owner) {
    for (size_t i = 0; i < COUNT_OF(REWRITES) && json_is_object(object); i++) {
        if (strcmp(REWRITES[i].part, part) == 0 &&
            (REWRITES[i].preset == NULL || text_order(REWRITES[i].preset, owner->preset) == 0)) {
            REWRITES[i].rewrite(object, owner);
        }
    }
}

/* A result or a row, and what may be inside either. */
static void rewrite_outcome(const char *part, json_t *outcome, const Owner *owner) {
    json_t *plans[] = {outcome, json_object_get(outcome, "resolved"),
                       json_object_get(outcome, "unchanged")};
    for (size_t i = 0; i < COUNT_OF(plans) && owner->preset != NULL; i++) {
        if (json_object_get(plans[i], "objective") != NULL) {
            rewrite("plan", plans[i], owner);
        }
    }
    rewrite("request", json_object_get(outcome, "request"), owner);
    rewrite(part, outcome, owner);
}

static void rewrite_result(json_t *result, const Owner *owner) {
    const json_t *rows = json_object_get(result, "rows");
    rows = rows != NULL ? rows : json_object_get(result, "benchmarks");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        rewrite_outcome("row", json_array_get(rows, i), owner);
    }
    rewrite_outcome("result", result, owner);
}

char *stored_json_upgrade(const char *part, const char *text, const char *request) {
    json_t *value = json_loads(text, 0, NULL);
    json_t *before = json_deep_copy(value);
    bool is_copy = strcmp(part, "job") == 0;
    json_t *settings = is_copy ? json_incref(json_object_get(before, "request"))
                               : json_loads(request != NULL ? request : "{}", 0, NULL);
    Owner owner = owner_of(settings);
    if (is_copy) {
        rewrite("request", json_object_get(value, "request"), &owner);
        rewrite_result(json_object_get(value, "result"), &owner);
    } else if (strcmp(part, "result") == 0) {
        rewrite_result(value, &owner);
    } else {
        rewrite(part, value, &owner);
    }
    char *upgraded = value != NULL && !json_equal(value, before) ? json_to_text(value) : NULL;
    json_decref(before);
    json_decref(settings);
    json_decref(value);
    return upgraded;
}
