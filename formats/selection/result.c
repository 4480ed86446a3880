#include "formats/selection/selection.h"

#include "base/memory.h"
#include "formats/exports/tables.h"
#include "formats/exports/xlsx.h"
#include "formats/lives/parts.h"

#include <math.h>

static const char *const STOPPED_BY_NAMES[] = {
    [STOPPED_BY_NOTHING] = NULL,          [STOPPED_BY_BUDGET] = "budget",
    [STOPPED_BY_MAXIMUM] = "maximum",     [STOPPED_BY_MINIMUMS] = "minimums",
    [STOPPED_BY_SEARCH] = "search",       [STOPPED_BY_EXCLUDE] = "exclude",
    [STOPPED_BY_MIN_SCORE] = "min_score",
};

/* Of a county, an activity or the whole round. */
typedef struct {
    long applications;
    long funded;
    double asked;
    double dollars;
    double averted;
} AwardTotals;

static double cents(double dollars) {
    return round(100 * dollars) / 100;
}

static void add_to_total(AwardTotals *total, const Verdict *verdict, double share) {
    total->applications++;
    total->funded += verdict->award > 0;
    total->asked += share * verdict->entrant->ask.most;
    total->dollars += share * verdict->award;
    total->averted += fmax(verdict->averted, 0);
}

static json_t *with_total(json_t *row, const AwardTotals *total) {
    set_count(row, "applications", total->applications);
    set_count(row, "funded", total->funded);
    set_number(row, "asked", cents(total->asked));
    set_number(row, "dollars", cents(total->dollars));
    return row;
}

static const char *status_of(const Verdict *verdict) {
    if (verdict->award > 0) {
        return "funded";
    }
    return verdict->rank > 0 ? "waiting" : "declined";
}

static json_t *county_names(const Scenario *plan, const Entrant *entrant) {
    Buffer names = {0};
    for (size_t p = 0; entrant->given->counties.given && p < entrant->spread.count; p++) {
        buffer_format(&names, "%s%s", p > 0 ? "; " : "",
                      plan->counties[entrant->spread.portions[p].county].name);
    }
    json_t *text = text_to_json(names.size > 0 ? names.bytes : NULL);
    buffer_free(&names);
    return text;
}

static json_t *verdict_to_json(const Competition *competition, const Verdict *verdict) {
    const Application *given = verdict->entrant->given;
    json_t *row =
        json_pack("{so ss ss? ss so ss so ss? ss? ss?}", "rank",
                  number_to_json(verdict->rank > 0 ? (double)verdict->rank : NAN), "id", given->id,
                  "applicant", given->applicant, "status", status_of(verdict), "award",
                  number_to_json(verdict->award), "reason", verdict->reason, "county_names",
                  county_names(&competition->scenario->plan, verdict->entrant), "group",
                  given->group, "programme", competition->activities[verdict->entrant->activity].id,
                  "category", given->category);
    set_number(row, "score", given->score);
    set_number(row, "annual_budget", given->annual_budget);
    set_number(row, "least_award", given->least_award);
    set_number(row, "units", given->units);
    set_number(row, "units_counted", verdict->units);
    set_number(row, "deaths_averted", verdict->averted);
    json_object_set_new(row, "stopped_by", text_to_json(STOPPED_BY_NAMES[verdict->stopped_by]));
    set_number(row, "limit",
               verdict->stopped_by == STOPPED_BY_MAXIMUM ? (double)verdict->limit : NAN);
    return row;
}

static void add_verdicts(json_t *result, const Competition *competition, const Awards *awards) {
    json_t *rows = json_array();
    json_t *waiting = json_array();
    json_t *displaced = json_array();
    for (size_t v = 0; v < competition->entrant_count; v++) {
        const Verdict *verdict = &awards->verdicts[v];
        const Application *given = verdict->entrant->given;
        json_array_append_new(rows, verdict_to_json(competition, verdict));
        if (verdict->award == 0 && verdict->rank > 0) {
            json_array_append_new(waiting, json_string(given->id));
        }
        if (fabs(verdict->award - verdict->usual_award) >= 1) {
            json_array_append_new(displaced,
                                  json_pack("{ss ss? sf sf}", "id", given->id, "applicant",
                                            given->applicant, "before", verdict->usual_award,
                                            "after", verdict->award));
        }
    }
    json_object_set_new(result, "applications", rows);
    json_object_set_new(result, "waiting_list", waiting);
    json_object_set_new(result, "displaced", displaced);
}

static json_t *limits_to_json(const Competition *competition, const Awards *awards) {
    json_t *rows = json_array();
    for (size_t l = 0; l < competition->budget; l++) {
        const PlanLimit *limit = (const PlanLimit *)competition->settings.limits.items + l;
        json_t *row = json_pack("{ss? sI ss}", "name", limit->name, "counties",
                                (json_int_t)competition->scenario->limits[l].county_count, "label",
                                competition->labels[l]);
        double least = competition->bounds[l].least;
        set_number(row, "least", least > 0 ? cents(least) : NAN);
        set_number(row, "most", cents(competition->bounds[l].most));
        set_number(row, "dollars", cents(awards->dollars[l]));
        json_array_append_new(rows, row);
    }
    return rows;
}

static json_t *counties_to_json(const Competition *competition, const Awards *awards,
                                double awarded) {
    Scenario *plan = &competition->scenario->plan;
    AwardTotals *totals = ARENA_NEW(&plan->arena, AwardTotals, plan->county_count);
    long *naming = ARENA_NEW(&plan->arena, long, plan->county_count);
    for (size_t v = 0; v < competition->entrant_count; v++) {
        const Entrant *entrant = awards->verdicts[v].entrant;
        for (size_t p = 0; p < entrant->spread.count; p++) {
            const Portion *portion = &entrant->spread.portions[p];
            add_to_total(&totals[portion->county], &awards->verdicts[v], portion->share);
            naming[portion->county] += entrant->given->counties.given || entrant->given->group;
        }
    }
    json_t *rows = json_array();
    for (size_t i = 0; i < plan->county_count; i++) {
        const PlanCounty *county = &plan->counties[i];
        json_t *row = with_total(
            json_pack("{ss so}", "fips", county->fips, "county", text_to_json(county->name)),
            &totals[i]);
        set_count(row, "local_applications", naming[i]);
        set_number(row, "dollar_share", awarded > 0 ? totals[i].dollars / awarded : 0);
        set_number(row, "need_share", county->need);
        json_array_append_new(rows, row);
    }
    return rows;
}

static json_t *activities_to_json(const Competition *competition, const AwardTotals *totals) {
    const LivesScenario *scenario = competition->scenario;
    json_t *rows = json_array();
    for (size_t a = 0; a < competition->activity_count; a++) {
        const Activity *activity = &competition->activities[a];
        if (totals[a].applications > 0) {
            json_t *row = json_pack("{ss? ss}", "id", activity->id, "name", activity->name);
            bool is_claimed = activity->use < lives_set_aside_use(&scenario->settings);
            set_number(with_total(row, &totals[a]), "deaths_averted",
                       is_claimed ? totals[a].averted : NAN);
            json_array_append_new(rows, row);
        }
    }
    return rows;
}

json_t *selection_to_json(const Competition *competition, const Awards *awards) {
    LivesScenario *scenario = competition->scenario;
    AwardTotals *totals =
        ARENA_NEW(&scenario->plan.arena, AwardTotals, competition->activity_count);
    AwardTotals all = {0};
    double by_care = 0;
    for (size_t v = 0; v < competition->entrant_count; v++) {
        const Verdict *verdict = &awards->verdicts[v];
        add_to_total(&totals[verdict->entrant->activity], verdict, 1);
        add_to_total(&all, verdict, 1);
        by_care += verdict->entrant->activity < scenario->care_count ? verdict->averted : 0;
    }
    json_t *result = json_pack("{ss}", "termination", awards->is_proven ? "optimal" : "step_limit");
    double committed = competition->committed[competition->budget];
    set_count(result, "funded", all.funded);
    set_number(result, "asked", cents(all.asked));
    set_number(result, "awarded", cents(all.dollars));
    set_number(result, "committed", cents(committed));
    set_number(result, "unspent",
               fmax(0, cents(competition->settings.annual_budget - committed - all.dollars)));
    set_number(result, "deaths_averted", all.averted);
    set_number(result, "deaths_averted_by_care", by_care);
    add_verdicts(result, competition, awards);
    json_object_set_new(result, "limits", limits_to_json(competition, awards));
    json_object_set_new(result, "programmes", activities_to_json(competition, totals));
    json_object_set_new(result, "counties", counties_to_json(competition, awards, all.dollars));
    json_object_set_new(result, "alongside", lives_alongside_to_json(scenario));
    json_object_set_new(result, "warnings", notes_to_json(&scenario->plan.warnings));
    return result;
}

char *selection_to_xlsx(const Case *exported, size_t *size, Error *error) {
    static const char *const NAMES[] = {"applications", "counties", "programmes",
                                        "limits",       "summary",  "settings"};
    Worksheet sheets[COUNT_OF(NAMES)];
    for (size_t s = 0; s < COUNT_OF(NAMES); s++) {
        sheets[s] = (Worksheet){NAMES[s], tabular_new()};
        table_named_in(exported, NAMES[s], &sheets[s].table, error);
    }
    char *bytes = worksheets_to_xlsx(sheets, COUNT_OF(NAMES), size, error);
    for (size_t s = 0; s < COUNT_OF(NAMES); s++) {
        tabular_free(&sheets[s].table);
    }
    return bytes;
}
