/* A plan's ledger as JSON, and a stored result read back. */
#include "formats/lives/parts.h"

#include "formats/exports/dotted.h"

#include <stdlib.h>
#include <string.h>

enum {
    HEXADECIMAL = 16
};

/* In the order of a Quarter's members. */
static const char *const FIGURE_NAMES[QUARTER_FIGURES] = {
    "places",         "own_site_places", "patients", "budget",   "spending",      "deaths_averted",
    "paid_by_others", "for_sites",       "setup",    "returned", "sites_ordered", "sites_opened",
};

static const char *const PART_NAMES[PART_COUNT] = {"planned", "new_sites", "committed"};

void lives_add_line(json_t *object, const Quarter *line, size_t horizon) {
    for (size_t f = 0; f < QUARTER_FIGURES; f++) {
        double figures[MAX_PLAN_QUARTERS];
        bool is_empty = true;
        for (size_t k = 0; k < horizon; k++) {
            figures[k] = line[k].figures[f];
            is_empty = is_empty && figures[k] == 0;
        }
        if (!is_empty) {
            json_object_set_new(object, FIGURE_NAMES[f], numbers_to_json(figures, horizon));
        }
    }
}

static void add_account(json_t *rows, const LivesResult *result, size_t county, size_t use) {
    const LivesScenario *scenario = result->scenario;
    const Account *account = ledger_account(&result->ledger, county, use);
    const char *fips =
        county < result->ledger.county_count ? scenario->plan.counties[county].fips : NULL;
    for (AccountPart part = 0; part < PART_COUNT; part++) {
        if (account->lines[part] == NULL) {
            continue;
        }
        json_t *row = json_pack("{ss? ss? ss}", "fips", fips, "programme",
                                lives_use_id(&scenario->settings, use), "part", PART_NAMES[part]);
        size_t labels = json_object_size(row);
        lives_add_line(row, account->lines[part], result->ledger.horizon);
        if (json_object_size(row) > labels) {
            if (account->reported > 0) {
                set_count(row, "reported_quarters", (long)account->reported);
                json_object_set_new(row, "verified", json_boolean(!account->unverified));
            }
            json_array_append(rows, row);
        }
        json_decref(row);
    }
}

json_t *lives_ledger_to_json(const LivesResult *result) {
    json_t *rows = json_array();
    for (size_t county = 0; county <= result->ledger.county_count; county++) {
        for (size_t use = 0; use < result->ledger.use_count; use++) {
            add_account(rows, result, county, use);
        }
    }
    return rows;
}

static const char *copy_text(const json_t *object, const char *path, Arena *arena) {
    const char *text = text_at(object, path);
    return text != NULL ? arena_format(arena, "%s", text) : NULL;
}

static double number_of(const json_t *object, const char *name) {
    return json_number_value(json_object_get(object, name));
}

static Quarter *read_line(const json_t *object, size_t horizon, Arena *arena) {
    Quarter *line = ARENA_NEW(arena, Quarter, horizon);
    for (size_t f = 0; f < QUARTER_FIGURES; f++) {
        const json_t *list = json_object_get(object, FIGURE_NAMES[f]);
        for (size_t k = 0; list != NULL && k < horizon; k++) {
            line[k].figures[f] = json_number_value(json_array_get(list, k));
        }
    }
    return line;
}

/* `count` where it is none of them, or NULL. */
static size_t position_of(const char *name, const char *const *names, size_t count) {
    size_t position = name != NULL ? 0 : count;
    while (position < count && strcmp(names[position], name) != 0) {
        position++;
    }
    return position;
}

/* The rows are in the order of the counties. */
static void read_ledger(const json_t *rows, PlanRecord *record, Arena *arena) {
    Ledger *ledger = &record->ledger;
    size_t county = 0;
    for (size_t r = 0; r < json_array_size(rows); r++) {
        const json_t *row = json_array_get(rows, r);
        const char *fips = json_string_value(json_object_get(row, "fips"));
        while (county < ledger->county_count &&
               (fips == NULL || strcmp(record->counties[county].fips, fips) != 0)) {
            county++;
        }
        const char *id = json_string_value(json_object_get(row, "programme"));
        const char *part = json_string_value(json_object_get(row, "part"));
        Account *account =
            ledger_account(ledger, county, position_of(id, record->uses, ledger->use_count - 1));
        account->lines[position_of(part, PART_NAMES, PART_COMMITTED)] =
            read_line(row, ledger->horizon, arena);
        account->reported = (size_t)number_of(row, "reported_quarters");
        account->unverified = json_is_false(json_object_get(row, "verified"));
    }
}

static void read_layout(const json_t *result, PlanRecord *record, Arena *arena) {
    const json_t *rows = json_object_get(result, "counties");
    RecordedCounty *counties = ARENA_NEW(arena, RecordedCounty, json_array_size(rows));
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        int otps = (int)number_of(row, "existing_otps");
        counties[i] = (RecordedCounty){copy_text(row, "fips", arena),
                                       copy_text(row, "county", arena),
                                       {(int)number_of(row, "existing_facilities") - otps, otps}};
    }
    const json_t *programmes = json_object_get(result, "programmes");
    const json_t *measures = json_object_get(result, "measures");
    size_t care = json_array_size(programmes);
    size_t count = care + json_array_size(measures);
    const char **uses = ARENA_NEW(arena, const char *, count + 1);
    for (size_t u = 0; u < count; u++) {
        uses[u] =
            copy_text(u < care ? json_array_get(programmes, u) : json_array_get(measures, u - care),
                      "id", arena);
    }
    const json_t *quarters = json_object_get(result, "quarters");
    for (size_t k = 0; k < json_array_size(quarters); k++) {
        record->budgets[k] = number_of(json_array_get(quarters, k), "budget");
    }
    record->counties = counties;
    record->uses = uses;
    record->programme_count = care;
    record->ledger = ledger_new(json_array_size(rows), count + 1, json_array_size(quarters), arena);
}

static void read_spread(const json_t *row, CommitmentRecord *commitment, Arena *arena) {
    const json_t *counties = json_object_get(row, "counties");
    size_t count = json_array_size(counties);
    const char **codes = ARENA_NEW(arena, const char *, count);
    double *shares = ARENA_NEW(arena, double, count);
    for (size_t c = 0; c < count; c++) {
        const json_t *code = json_array_get(counties, c);
        codes[c] = arena_text(arena, json_string_value(code), json_string_length(code));
        shares[c] = json_number_value(json_array_get(json_object_get(row, "shares"), c));
    }
    commitment->counties = (SettingList){.items = codes, .count = count, .given = count > 0};
    commitment->shares = (SettingList){.items = shares, .count = count, .given = count > 0};
}

static void read_commitments(const json_t *rows, PlanRecord *record, Arena *arena) {
    CommitmentRecord *commitments = ARENA_NEW(arena, CommitmentRecord, json_array_size(rows));
    for (size_t c = 0; c < json_array_size(rows); c++) {
        const json_t *row = json_array_get(rows, c);
        commitments[c] = (CommitmentRecord){
            copy_text(row, "name", arena),
            copy_text(row, "category", arena),
            copy_text(row, "programme", arena),
            (size_t)number_of(row, "from_period"),
            .line = read_line(json_object_get(row, "by_quarter"), record->ledger.horizon, arena),
            .latitude = number_at(row, "place.latitude"),
            .longitude = number_at(row, "place.longitude")};
        read_spread(row, &commitments[c], arena);
    }
    record->commitments = commitments;
    record->commitment_count = json_array_size(rows);
}

PlanRecord *plan_record_from_json(const json_t *result, Arena *arena) {
    if (json_object_get(result, "ledger") == NULL) {
        return NULL;
    }
    PlanRecord *record = ARENA_NEW(arena, PlanRecord, 1);
    read_layout(result, record, arena);
    read_ledger(json_object_get(result, "ledger"), record, arena);
    read_commitments(json_object_get(result, "commitments"), record, arena);
    month_parse(text_at(result, "start.date"), &record->first_month);
    record->fund = copy_text(result, "fund", arena);
    record->from_period = (size_t)number_of(json_object_get(result, "amendment"), "from_period");
    record->objective = number_of(result, "objective");
    const char *fingerprint = text_at(result, "fingerprint");
    record->fingerprint = fingerprint != NULL ? strtoull(fingerprint, NULL, HEXADECIMAL) : 0;
    record->proof =
        (Proof){(Termination)position_of(text_at(result, "termination"), TERMINATION_NAMES,
                                         TERMINATION_PRECISION_LIMIT),
                number_of(result, "lower_bound"), number_of(result, "gap"),
                number_from_json(json_object_get(result, "benefit_gap")), 0};
    return record;
}
