/* awards.csv, and the columns that a `lives` plan adds to plan.csv. */
#include "formats/lives/parts.h"

#include "formats/exports/csv.h"
#include "formats/exports/dotted.h"
#include "plan/lives/usual.h"

#include <math.h>
#include <string.h>

enum {
    CENTS_PER_DOLLAR = 100,
    MOST_AWARD_ROWS = (1 << 20) - 1, /* that a spreadsheet opens */
};

static const char *const AWARD_HEADINGS[] = {
    "job",
    "fips",
    "county",
    "group",
    "programme",
    "period",
    "date",
    "dollars",
    "patients",
    "new_sites",
    "sites_opened",
    "fund",
    "plan_year",
    "awardee",
    "category",
    "places",
    "units",
    "expected_spending",
    "expected_patients",
    NULL,
};

/* The file on its way, and the account that it has reached. */
typedef struct {
    Buffer *lines; /* they are too many to be laid out as a table first */
    const json_t *result;
    json_t *job;
    const PlanRecord *plan;
    double unwritten; /* under a cent, carried on so that the rows add up to the plan's total */

    const json_t *county; /* this and its code are NULL for the region itself */
    const char *fips;
    const char *use;
    bool is_care;
} Awards;

static double in_list(const json_t *object, const char *list, size_t index) {
    return json_number_value(json_array_get(json_object_get(object, list), index));
}

static double to_the_cent(double dollars) {
    return round(dollars * CENTS_PER_DOLLAR) / CENTS_PER_DOLLAR;
}

static json_t *number_if(bool applies, double number) {
    return applies ? json_real(number) : json_null();
}

static void add_row(Awards *awards, size_t k, Quarter quarter, const CommitmentRecord *awardee) {
    awards->unwritten += quarter.budget;
    if (quarter.budget + quarter.returned + quarter.patients + quarter.places < CENT / 2 &&
        quarter.ordered == 0 && quarter.opened == 0) {
        return;
    }
    double dollars = fmax(0, to_the_cent(awards->unwritten));
    awards->unwritten -= dollars;
    const json_t *county = awards->county;
    const json_t *dated = json_array_get(json_object_get(awards->result, "quarters"), k);
    const char *category =
        awardee != NULL ? awardee->category : usual_category(awards->use, awards->is_care);
    bool has_units = !awards->is_care && quarter.places > 0;
    csv_add_line(awards->lines,
                 json_pack("[O s? s? s? s? i s? f f f f s? i s? s? o o o f]", awards->job,
                           awards->fips, text_at(county, "county"), text_at(county, "group"),
                           awards->use, (int)k, text_at(dated, "date"), dollars, quarter.patients,
                           quarter.ordered, quarter.opened, awards->plan->fund,
                           (int)k / QUARTERS_PER_YEAR + 1, awardee != NULL ? awardee->name : NULL,
                           category, number_if(awards->is_care, quarter.places),
                           number_if(has_units, quarter.places * PERIOD_YEARS),
                           number_if(!isnan(quarter.spending), to_the_cent(quarter.spending)),
                           quarter.patients));
}

/* A commitment's share in the account that is being written. */
static double share_here(const Awards *awards, const CommitmentRecord *commitment) {
    const char *fips = awards->fips;
    const char *programme = commitment->programme != NULL ? commitment->programme : "";
    if (strcmp(programme, awards->use != NULL ? awards->use : "") != 0) {
        return 0;
    }
    if (!commitment->counties.given) {
        return awards->use == NULL ? fips == NULL : number_at(awards->county, "need_share");
    }
    const char *const *codes = commitment->counties.items;
    for (size_t c = 0; fips != NULL && c < commitment->counties.count; c++) {
        if (strcmp(codes[c], fips) == 0) {
            return ((const double *)commitment->shares.items)[c];
        }
    }
    return 0;
}

static void add_commitments(Awards *awards, const Quarter *joined) {
    const PlanRecord *plan = awards->plan;
    Arena arena = {0};
    double *shares = ARENA_NEW(&arena, double, plan->commitment_count);
    Quarter *brought = ARENA_NEW(&arena, Quarter, plan->ledger.horizon);
    for (size_t c = 0; c < plan->commitment_count; c++) {
        shares[c] = share_here(awards, &plan->commitments[c]);
        for (size_t k = 0; shares[c] > 0 && k < plan->ledger.horizon; k++) {
            quarter_add(&brought[k], &plan->commitments[c].line[k], shares[c]);
        }
    }
    for (size_t c = 0; c < plan->commitment_count; c++) {
        const CommitmentRecord *own = &plan->commitments[c];
        for (size_t k = 0; shares[c] > 0 && k < plan->ledger.horizon; k++) {
            add_row(awards, k, quarter_part(&own->line[k], shares[c], &brought[k], &joined[k]),
                    own);
        }
    }
    arena_free(&arena);
}

static void add_account(Awards *awards, size_t county, size_t use) {
    const Ledger *ledger = &awards->plan->ledger;
    Account account = *ledger_account(ledger, county, use);
    if (account.lines[PART_COMMITTED] != NULL) {
        add_commitments(awards, account.lines[PART_COMMITTED]);
    }
    account.lines[PART_COMMITTED] = NULL;
    for (size_t k = 0; k < ledger->horizon; k++) {
        add_row(awards, k, account_sum(&account, k, k + 1), NULL);
    }
}

static bool is_old(const json_t *result) {
    return json_is_true(json_object_get(result, "before_contracts"));
}

/* A row of an analysis has no ledger, and an earlier Haven's plan only one that was inferred. They
 * have their counties' care, and whatever other money there is beside it. */
static void read_counties(const json_t *result, PlanRecord *plan, Arena *arena) {
    Ledger *ledger = &plan->ledger;
    size_t other = ledger->use_count - 1;
    *ledger = ledger_new(ledger->county_count, ledger->use_count, ledger->horizon, arena);
    for (size_t k = 0; k < ledger->horizon; k++) {
        double apart = number_at(json_array_get(json_object_get(result, "quarters"), k), "spent");
        for (size_t i = 0; i < ledger->county_count; i++) {
            const json_t *county = json_array_get(json_object_get(result, "counties"), i);
            double rest = in_list(county, "budget", k);
            apart -= rest;
            for (size_t t = 0; t < plan->programme_count; t++) {
                const json_t *care = json_array_get(json_object_get(county, "programmes"), t);
                ledger_line(ledger, i, t, PART_PLANNED, arena)[k] = (Quarter){
                    .places = is_old(result) ? in_list(care, "patients", k)
                                             : in_list(care, "places", k / QUARTERS_PER_YEAR),
                    .patients = in_list(care, "patients", k),
                    .budget = in_list(care, "budget", k),
                    .spending = NAN,
                    .ordered = in_list(care, "sites_ordered", k),
                    .opened = in_list(care, "sites_opened", k)};
                rest -= in_list(care, "budget", k);
            }
            ledger_line(ledger, i, other, PART_PLANNED, arena)[k] =
                (Quarter){.budget = rest, .spending = NAN};
        }
        ledger_line(ledger, ledger->county_count, other, PART_PLANNED, arena)[k] =
            (Quarter){.budget = apart, .spending = NAN};
    }
    ((const char **)plan->uses)[other] = "other";
}

static const PlanRecord *read_plan(const json_t *result, Arena *arena) {
    json_t *whole = json_pack("{s[]}", "ledger");
    json_object_update(whole, (json_t *)result);
    PlanRecord *plan = plan_record_from_json(whole, arena);
    json_decref(whole);
    if (json_object_get(result, "ledger") == NULL || is_old(result)) {
        read_counties(result, plan, arena);
    }
    return plan;
}

static size_t commitment_rows(const PlanRecord *plan) {
    size_t rows = 0;
    for (size_t c = 0; c < plan->commitment_count; c++) {
        const CommitmentRecord *own = &plan->commitments[c];
        size_t all = own->programme != NULL ? plan->ledger.county_count : 1;
        for (size_t k = 0; k < plan->ledger.horizon; k++) {
            rows += own->line[k].budget == 0 ? 0 : own->counties.given ? own->counties.count : all;
        }
    }
    return rows;
}

bool lives_add_awards(const Case *exported, Buffer *lines, Error *error) {
    if (lines->size == 0) {
        json_t *headings = json_array();
        for (const char *const *heading = AWARD_HEADINGS; *heading != NULL; heading++) {
            json_array_append_new(headings, json_string(*heading));
        }
        csv_add_line(lines, headings);
    }
    Arena arena = {0};
    const PlanRecord *plan = read_plan(exported->result, &arena);
    if (commitment_rows(plan) > MOST_AWARD_ROWS) {
        arena_free(&arena);
        return FAIL(error, ERROR_INVALID, "invalid_request",
                    "The commitments of %s, county by county, come to more than the %s rows that a "
                    "spreadsheet holds. Read ledger.csv and commitments.csv instead.",
                    exported->job, figure_count(MOST_AWARD_ROWS).text);
    }
    Awards awards = {lines, .result = exported->result, .job = case_id(exported), .plan = plan};
    for (size_t i = 0; i <= plan->ledger.county_count; i++) {
        awards.county = json_array_get(json_object_get(exported->result, "counties"), i);
        awards.fips = text_at(awards.county, "fips");
        for (size_t use = 0; use < plan->ledger.use_count; use++) {
            awards.use = plan->uses[use];
            awards.is_care = use < plan->programme_count;
            add_account(&awards, i, use);
        }
    }
    json_decref(awards.job);
    arena_free(&arena);
    return true;
}

void lives_add_cells(json_t *county) {
    Arena arena = {0};
    size_t index;
    json_t *use;
    json_array_foreach(json_object_get(county, "programmes"), index, use) {
        const json_t *patients = json_object_get(use, "patients");
        const char *id = text_at(use, "id");
        double dollars = 0;
        for (size_t k = 0; k < json_array_size(patients); k++) {
            dollars += in_list(use, "budget", k);
        }
        json_object_set(county, arena_format(&arena, "new_sites_%s", id),
                        json_object_get(use, "new_sites"));
        json_object_set(county, arena_format(&arena, "patients_%s", id),
                        json_array_get(patients, json_array_size(patients) - 1));
        json_object_set_new(county, arena_format(&arena, "dollars_%s", id), json_real(dollars));
    }
    json_array_foreach(json_object_get(county, "measures"), index, use) {
        json_t *figures = json_copy(use);
        json_object_del(figures, "id");
        json_object_set_new(county, arena_format(&arena, "measures.%s", text_at(use, "id")),
                            figures);
    }
    arena_free(&arena);
}
