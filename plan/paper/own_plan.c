/* A user's own plan: each county's facilities and quarters. */
#include "plan/paper/result.h"

static bool counts_disagree(const OwnRow *row) {
    const OwnCounty *own = row->own;
    return own->total_facilities != SETTING_UNSET && own->new_facilities != SETTING_UNSET &&
           own->total_facilities != row->today->facilities + own->new_facilities;
}

static void settle_facilities(const OwnRow *row, const ExportedCounty *exported, Error *error) {
    OwnCounty *own = row->own;
    const PlanCounty *today = row->today;
    bool has_new =
        own->new_facilities != SETTING_UNSET && today->facilities + own->new_facilities >= 0;
    if (own->total_facilities == SETTING_UNSET && !has_new) {
        own_row_fault(row, "total_facilities", error,
                      "%s (%s) needs a count of facilities, today's %d included.", today->name,
                      today->fips, today->facilities);
    }
    if (!counts_disagree(row) || !exported->known) {
        return;
    }
    if (own->total_facilities == today->facilities + exported->new_facilities && has_new) {
        own->total_facilities = SETTING_UNSET;
    } else if (own->new_facilities == exported->new_facilities) {
        own->new_facilities = SETTING_UNSET;
    } else {
        own_row_fault(
            row, "total_facilities", error,
            "%s (%s) has %d today, so %d new facilities and %d in total cannot both be right.",
            today->name, today->fips, today->facilities, own->new_facilities,
            own->total_facilities);
    }
}

/* The quarters keep their proportions, if they have any. */
static void spread_total(const OwnRow *row, PaperScenario *scenario) {
    OwnCounty *own = row->own;
    double total = *(const double *)own->total_budget.items;
    double sum = own_row_dollars(row, scenario->base.horizon);
    if (sum == 0) {
        own->budget = setting_single(ARENA_NEW(&scenario->base.arena, double, 1));
    }
    double *dollars = own->budget.items;
    for (size_t k = 0; k < own->budget.count; k++) {
        dollars[k] = sum > 0 ? dollars[k] * total / sum : total / (double)scenario->base.horizon;
    }
}

static void settle_money(const OwnRow *row, PaperScenario *scenario, const ExportedCounty *exported,
                         Error *error) {
    OwnCounty *own = row->own;
    size_t periods = paper_periods(&scenario->problem);
    if (own->budget.given && !own->budget.single && own->budget.count != periods) {
        own_row_fault(row, "budget", error,
                      "The budget of %s (%s) must be one number, or %zu of them for periods 0 to "
                      "%zu, not %zu.",
                      row->today->name, own->fips, periods, periods - 1, own->budget.count);
        return;
    }
    if (own->total_budget.given && !own->total_budget.single) {
        own_row_fault(row, "total_budget", error, "The total of %s (%s) must be one number.",
                      row->today->name, own->fips);
        return;
    }
    MoneyEdit edit = own_row_money_edit(row, scenario->base.horizon, exported, error);
    if (!own->budget.given || edit == MONEY_TOTAL_EDITED) {
        spread_total(row, scenario);
    }
    if (edit != MONEY_UNCLEAR) {
        own->total_budget = (SettingList){0};
    }
}

bool paper_settle_own_plan(OwnPlan *own, PaperScenario *scenario, const ExportedCounty *exported,
                           Error *error) {
    const OwnRow *rows = own_plan_rows(own, &scenario->base, error);
    for (size_t r = 0; rows != NULL && r < own->counties.count; r++) {
        if (rows[r].own->programmes.given) {
            own_row_fault(&rows[r], "programmes", error,
                          "A plan under the preset \"paper\" has no programmes.");
        }
        settle_facilities(&rows[r], &exported[rows[r].county], error);
        settle_money(&rows[r], scenario, &exported[rows[r].county], error);
    }
    return !error_is_set(error);
}

/* What settling could not tell apart is still there in both forms. */
static void warn_of_disagreements(const OwnRow *rows, size_t count, PaperScenario *scenario) {
    NameList by_count = {0};
    NameList by_money = {0};
    for (const OwnRow *row = rows; row < rows + count; row++) {
        if (counts_disagree(row)) {
            name_list_add(&by_count, row->today->name, row->today->fips);
        }
        if (row->own->total_budget.given) {
            name_list_add(&by_money, row->today->name, row->today->fips);
        }
    }
    if (by_count.count > 0) {
        notes_add(&scenario->base.warnings, "facility_counts_disagree", NULL,
                  "Today's facilities and the new ones do not add up to the total in %s. The total "
                  "was used.",
                  name_list_text(&by_count).text);
    }
    if (by_money.count > 0) {
        notes_add(
            &scenario->base.warnings, "budget_totals_disagree", NULL,
            "The quarters' money does not add up to the total in %s. The quarters were used. To "
            "have a changed total scored, base this on the plan that it was downloaded from.",
            name_list_text(&by_money).text);
    }
}

static PaperPlan lay_out(const OwnRow *rows, size_t count, const PaperProblem *problem) {
    PaperPlan plan = paper_plan_new(problem);
    size_t periods = paper_periods(problem);
    for (size_t i = 0; i < problem->county_count; i++) {
        plan.facilities[i] = problem->counties[i].facilities;
    }
    for (const OwnRow *row = rows; row < rows + count; row++) {
        const OwnCounty *own = row->own;
        bool has_total = own->total_facilities != SETTING_UNSET;
        plan.facilities[row->county] =
            has_total ? own->total_facilities : row->today->facilities + own->new_facilities;
        const double *dollars = own->budget.items;
        for (size_t k = 0; k < periods; k++) {
            plan.budget[row->county * periods + k] = dollars[own->budget.single ? 0 : k];
        }
    }
    return plan;
}

bool paper_score_own_plan(const OwnPlan *own, PaperScenario *scenario, const Monitor *monitor,
                          PaperResult *result, Error *error) {
    const OwnRow *rows = own_plan_rows(own, &scenario->base, error);
    if (rows == NULL) {
        return false;
    }
    warn_of_disagreements(rows, own->counties.count, scenario);
    PaperPlan plan = lay_out(rows, own->counties.count, &scenario->problem);
    if (!paper_evaluate(scenario, plan, monitor, result, error)) {
        return false;
    }
    own_plan_forgive_rounding(own, 1, &result->solution.evaluation.violations, &result->warnings);
    return true;
}
