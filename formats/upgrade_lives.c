/* A `lives` plan of format 2 in the shape of one of contracts. Its figures stay as they were: every
 * place was full, and every dollar drawn. */
#include "formats/upgrade.h"

#include "formats/exports/dotted.h"
#include "formats/json/values.h"
#include "plan/calendar.h"
#include "plan/settings/settings.h"

#include <math.h>
#include <string.h>

static const double QUARTER = 0.25;

static json_t *member(const json_t *object, const char *name) {
    return json_object_get(object, name);
}

static double item(const json_t *object, const char *list, size_t k) {
    return json_number_value(json_array_get(member(object, list), k));
}

static void add_to(json_t *object, const char *name, double number) {
    set_number(object, name, json_number_value(member(object, name)) + number);
}

static void append_to(json_t *object, const char *list, double number) {
    append_at(object, list, number_to_json(number));
}

static void complete_total(json_t *total) {
    json_object_set(total, "expected_spending", member(total, "dollars"));
    json_object_set(total, "places", member(total, "patients"));
}

/* For each quarter, what an amendment was told was really spent, against what was planned. */
static void find_drawn_shares(const json_t *plan, const json_t *request, double *shares) {
    const json_t *quarters = member(plan, "quarters");
    size_t past = (size_t)json_number_value(member_at(plan, "amendment.from_period"));
    for (size_t k = 0; k < MAX_PLAN_QUARTERS; k++) {
        shares[k] = 1;
    }
    for (size_t year = 0; year * QUARTERS_PER_YEAR <= past; year++) {
        size_t first = year * QUARTERS_PER_YEAR;
        size_t end = first + QUARTERS_PER_YEAR < past ? first + QUARTERS_PER_YEAR : past;
        first = first == end || json_is_true(member(request, "carry_forward")) ? 0 : first;
        double planned = 0;
        for (size_t k = first; k < end; k++) {
            planned += number_at(json_array_get(quarters, k), "spent");
        }
        for (size_t k = first; planned > 0 && k < end; k++) {
            shares[k] = fmax(
                0, shares[k] + item(member(plan, "amendment"), "spent_above_plan", year) / planned);
        }
    }
}

typedef struct {
    json_t *plan;
    const json_t *county;
    const json_t *own;       /* the county's row of one programme */
    const json_t *programme; /* as it was asked for */
    const double *drawn;
} OldContract;

static double room_today(const OldContract *old) {
    const char *existing = text_at(old->programme, "existing");
    double otps = number_at(old->county, "existing_otps");
    double sites =
        strcmp(existing, "otps") == 0 ? otps : number_at(old->county, "existing_facilities") - otps;
    if (number_at(old->own, "new_sites") == 0) {
        return INFINITY;
    }
    return strcmp(existing, "none") == 0 ? 0 : sites * number_at(old->programme, "room");
}

static void add_line(const OldContract *old, bool at_new_sites) {
    json_t *line =
        json_pack("{sO sO ss}", "fips", member(old->county, "fips"), "programme",
                  member(old->own, "id"), "part", at_new_sites ? "new_sites" : "planned");
    double others = json_number_value(member(old->programme, "paid_by_others"));
    double cost = number_at(old->programme, "cost_per_patient") * QUARTER;
    double open = 0;
    for (size_t k = 0; k < json_array_size(member(old->own, "patients")); k++) {
        double all = item(old->own, "patients", k);
        double today = fmin(all, room_today(old));
        double patients = at_new_sites ? all - today : today;
        double for_sites = isinf(room_today(old))
                               ? 0
                               : fmax(0, item(old->own, "budget", k) - all * cost * (1 - others));
        double for_care = all > 0 ? (item(old->own, "budget", k) - for_sites) * patients / all : 0;
        double dollars = for_care + (at_new_sites ? for_sites : 0);
        double averted = patients * QUARTER * number_at(old->county, "death_rate") *
                         (1 - number_at(old->programme, "rate_ratio"));
        open += at_new_sites ? item(old->own, "sites_opened", k) : 0;
        double paid =
            others * (patients * cost + open * QUARTER * number_at(old->programme, "running_cost"));
        append_to(line, "places", patients);
        append_to(line, "patients", patients);
        append_to(line, "budget", dollars * old->drawn[k]);
        append_to(line, "spending", dollars * old->drawn[k]);
        append_to(line, "returned", dollars * (1 - old->drawn[k]));
        append_to(line, "deaths_averted", averted);
        append_to(line, "paid_by_others", paid);
        if (at_new_sites) {
            append_to(line, "for_sites", for_sites * old->drawn[k]);
            append_to(line, "setup",
                      item(old->own, "sites_ordered", k) * number_at(old->programme, "setup_cost") *
                          old->drawn[k]);
            append_to(line, "sites_ordered", item(old->own, "sites_ordered", k));
            append_to(line, "sites_opened", item(old->own, "sites_opened", k));
        }
        json_t *quarter = json_array_get(member(old->plan, "quarters"), k);
        add_to(quarter, "deaths_averted", averted);
        add_to(quarter, "paid_by_others", paid);
    }
    json_array_append_new(member(old->plan, "ledger"), line);
}

static void complete_county(json_t *county, json_t *plan, const json_t *request,
                            const double *drawn) {
    json_object_update_new(county, json_pack("{sO si si s[]}", "expected_spending",
                                             member(county, "total_budget"), "committed", 0,
                                             "set_aside", 0, "measures"));
    json_object_set_new(member(county, "award"), "for_commitments", json_integer(0));
    size_t horizon = json_array_size(member(county, "budget"));
    size_t t;
    json_t *own;
    json_array_foreach(member(county, "programmes"), t, own) {
        for (size_t k = 0; k < horizon; k += QUARTERS_PER_YEAR) {
            append_to(
                own, "places",
                item(own, "patients",
                     (k + QUARTERS_PER_YEAR < horizon ? k + QUARTERS_PER_YEAR : horizon) - 1));
        }
        OldContract old = {plan, county, own, json_array_get(member(request, "programmes"), t),
                           drawn};
        if (member(plan, "ledger") != NULL) {
            add_line(&old, false);
        }
        if (member(plan, "ledger") != NULL && number_at(own, "new_sites") > 0) {
            add_line(&old, true);
        }
    }
}

static void complete_tables(json_t *plan, const json_t *request) {
    json_object_update_new(plan, json_pack("{s[] s[] s[]}", "commitments", "variances", "falls"));
    complete_total(member(plan, "small_awards"));
    /* Only a solve's or an evaluation's own result has reasons, and only that can be built on. */
    if (member(json_array_get(member(plan, "counties"), 0), "reason") != NULL) {
        json_object_set_new(plan, "ledger", json_array());
    }
    double drawn[MAX_PLAN_QUARTERS];
    find_drawn_shares(plan, request, drawn);
    size_t i;
    json_t *county;
    json_array_foreach(member(plan, "counties"), i, county) {
        complete_county(county, plan, request, drawn);
    }
}

void upgrade_lives_plan(json_t *plan, const json_t *request) {
    json_t *outcomes = member(plan, "outcomes");
    json_object_update_new(
        outcomes,
        json_pack("{sO sO sn sO sO si sn si}", "deaths_averted_by_care",
                  member(outcomes, "deaths_averted"), "deaths_averted_by_care_interval",
                  member(outcomes, "deaths_averted_interval"), "deaths_averted_if_by_deaths",
                  "places", member(outcomes, "in_treatment_added"), "expected_spending",
                  member(outcomes, "total_cost"), "undrawn", 0, "to_continue", "set_aside", 0));
    json_object_update_new(plan, json_pack("{sb s[] sn s[]}", "before_contracts", true, "measures",
                                           "fund", "alongside"));
    if (member(plan, "termination") != NULL) {
        json_object_set_new(plan, "next_dollars", json_array());
    }
    size_t i;
    json_t *row;
    json_array_foreach(member(plan, "programmes"), i, row) {
        complete_total(row);
    }
    json_array_foreach(member(plan, "groups"), i, row) {
        complete_total(row);
    }
    json_array_foreach(member(plan, "quarters"), i, row) {
        json_object_set(row, "places", member(row, "patients"));
        json_object_set(row, "expected_spending", member(row, "spent"));
    }
    if (member(plan, "counties") != NULL) {
        complete_tables(plan, request);
    }
}

void upgrade_lives_request(json_t *request) {
    size_t t;
    json_t *programme;
    json_array_foreach(member(request, "programmes"), t, programme) {
        if (number_at(programme, "paid_by_others") == 0) {
            json_object_set_new(programme, "paid_by_others", json_null());
        }
    }
}
