/* A ledger added up: by county, use, group and quarter. */
#include "plan/lives/result.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

static const double CENTS = 100;

static void add(Total *sum, const Total *part) {
    sum->dollars += part->dollars;
    sum->spending += part->spending;
    sum->patient_years += part->patient_years;
    sum->patients += part->patients;
    sum->places += part->places;
    sum->patients_started += part->patients_started;
    sum->new_sites += part->new_sites;
    sum->deaths_averted += part->deaths_averted;
}

/* Each rise in patients is an entry, and so is each replacement of one who leaves. */
static double entries(const Quarter *line, size_t horizon, double stay) {
    double started = 0;
    for (size_t k = 0; line != NULL && k < horizon; k++) {
        double rise = line[k].patients - (k > 0 ? line[k - 1].patients : 0);
        started += fmax(0, rise) + line[k].patients * PERIOD_YEARS / stay;
    }
    return started;
}

Total lives_total(const LivesScenario *scenario, const Account *account, size_t use) {
    size_t horizon = scenario->plan.horizon;
    Quarter sum = account_sum(account, 0, horizon);
    Total total = {sum.budget, sum.spending, sum.patients * PERIOD_YEARS, .new_sites = sum.ordered,
                   .deaths_averted = sum.averted};
    if (use < scenario->care_count) {
        Quarter last = account_sum(account, horizon - 1, horizon);
        total.patients = last.patients;
        total.places = last.places;
        for (AccountPart part = 0; part < PART_COUNT; part++) {
            total.patients_started +=
                entries(account->lines[part], horizon, scenario->care[use].programme->stay);
        }
    }
    return total;
}

/* The last quarter's awards for a year, with no set-up, and with running costs in its place. */
static double to_continue(const LivesScenario *scenario, const Account *account, size_t use) {
    size_t horizon = scenario->plan.horizon;
    Quarter last = account_sum(account, horizon - 1, horizon);
    double sites = line_sum(account->lines[PART_NEW_SITES], 0, horizon).ordered;
    return (last.budget - last.for_sites) * QUARTERS_PER_YEAR +
           (sites > 0 ? sites * scenario->care[use].running_cost : 0);
}

static void add_account(LivesResult *result, const Account *account, size_t use,
                        const Total *total) {
    const LivesScenario *scenario = result->scenario;
    add(&result->all, total);
    add(&result->uses[use], total);
    if (use < scenario->care_count) {
        add(&result->care, total);
        result->for_sites += account_sum(account, 0, scenario->plan.horizon).for_sites;
    }
    result->to_continue += to_continue(scenario, account, use);
    for (AccountPart part = 0; part < PART_COUNT; part++) {
        for (size_t k = 0; account->lines[part] != NULL && k < scenario->plan.horizon; k++) {
            Quarter quarter = account->lines[part][k];
            quarter.places = use < scenario->care_count ? quarter.places : 0;
            quarter_add(&result->quarters[k], &quarter, 1);
        }
    }
}

/* A programme without sites is one contract for many counties, so only sites make a small award. */
static void add_county(LivesResult *result, size_t i) {
    const LivesScenario *scenario = result->scenario;
    CountyResult *county = &result->counties[i];
    Total at_sites = {0};
    for (size_t use = 0; use < result->ledger.use_count; use++) {
        const Account *account = ledger_account(&result->ledger, i, use);
        Total total = lives_total(scenario, account, use);
        add(&county->total, &total);
        add_account(result, account, use, &total);
        if (use < scenario->care_count && scenario->care[use].has_sites) {
            Account own = {
                {account->lines[PART_PLANNED], account->lines[PART_NEW_SITES]}, 0, false};
            total =
                account->lines[PART_COMMITTED] != NULL ? lives_total(scenario, &own, use) : total;
            add(&at_sites, &total);
        }
    }
    double years = PERIOD_YEARS * (double)scenario->plan.horizon;
    county->is_small = at_sites.dollars > 0 && at_sites.dollars < SMALL_AWARD_DOLLARS * years;
    if (county->is_small) {
        add(&result->small_awards, &at_sites);
    }
}

/* Case is no difference, as in a limit; the counties in no group come last. */
static int compare_groups(const void *left, const void *right) {
    const char *a = ((const GroupTotal *)left)->name;
    const char *b = ((const GroupTotal *)right)->name;
    return a == NULL || b == NULL ? (a == NULL) - (b == NULL) : strcasecmp(a, b);
}

static void add_groups(LivesResult *result) {
    const Scenario *plan = &result->scenario->plan;
    GroupTotal *groups = ARENA_NEW(&result->arena, GroupTotal, plan->county_count);
    for (size_t i = 0; i < plan->county_count; i++) {
        groups[i] = (GroupTotal){plan->region->counties[i].group, 1, plan->counties[i].need,
                                 result->counties[i].total};
    }
    qsort(groups, plan->county_count, sizeof *groups, compare_groups);
    size_t count = 0;
    for (size_t i = 0; i < plan->county_count; i++) {
        if (count == 0 || compare_groups(&groups[count - 1], &groups[i]) != 0) {
            groups[count++] = groups[i];
        } else {
            groups[count - 1].county_count++;
            groups[count - 1].need += groups[i].need;
            add(&groups[count - 1].total, &groups[i].total);
        }
    }
    result->groups = groups;
    result->group_count = groups[0].name != NULL ? count : 0;
}

/* A year that has cost more than its budget leaves nothing, and takes nothing from the others. */
static double unspent(const LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    double left[MAX_PLAN_YEARS] = {0};
    for (size_t k = 0; k < scenario->plan.horizon; k++) {
        left[scenario->settings.carry_forward ? 0 : k / QUARTERS_PER_YEAR] +=
            scenario->budgets[k] - result->quarters[k].budget;
    }
    double sum = 0;
    for (size_t j = 0; j < scenario->year_count; j++) {
        sum += fmax(left[j], 0);
    }
    return round(sum * CENTS) / CENTS;
}

/* A commitment to a measure averts its units' share of what all commitments do in its counties. */
static const Quarter *commitment_line(LivesResult *result, const Committed *commitment) {
    const LivesScenario *scenario = result->scenario;
    size_t horizon = scenario->plan.horizon;
    if (commitment->use < scenario->care_count || commitment->places == 0) {
        return commitment->record.line;
    }
    Quarter *line = arena_copy(&result->arena, commitment->record.line, horizon, sizeof *line);
    for (size_t p = 0; p < commitment->spread.count; p++) {
        const Portion *portion = &commitment->spread.portions[p];
        const Quarter *all = ledger_account(&result->ledger, portion->county, commitment->use)
                                 ->lines[PART_COMMITTED];
        for (size_t k = scenario->from_period; all != NULL && k < horizon; k++) {
            line[k].averted +=
                all[k].places > 0 ? all[k].averted * portion->share * line[k].places / all[k].places
                                  : 0;
        }
    }
    return line;
}

void lives_add_totals(LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    size_t count = scenario->plan.county_count;
    result->counties = ARENA_NEW(&result->arena, CountyResult, count + 1);
    for (size_t i = 0; i <= count; i++) {
        add_county(result, i);
    }
    add_groups(result);
    result->unspent = unspent(result);
    result->commitment_lines =
        ARENA_NEW(&result->arena, const Quarter *, scenario->commitment_count);
    for (size_t c = 0; c < scenario->commitment_count; c++) {
        result->commitment_lines[c] = commitment_line(result, &scenario->commitments[c]);
    }
}
