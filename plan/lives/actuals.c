/* Corrects an amendment's past by what is reported of it. A contract's reported quarters are left
 * with an award of just what they spent, and the rest is returned. */
#include "plan/lives/steps.h"

#include <math.h>

/* How one account's quarters change, from `first` until the amendment. */
typedef struct {
    bool is_made;
    size_t first;
    double of_expected; /* a quarter has spent these multiples of its expected spending */
    double of_award;    /* and of its award */
    double care;        /* and had this multiple of its patients */
    bool has_units;     /* a measure's, which shrink with its money, as places do not */
} Correction;

/* One sum, for the accounts from `first_account` and before `end_account`. */
typedef struct {
    size_t first_account;
    size_t end_account;
    size_t since; /* a quarter */
    double spent;
    double patients; /* or NAN */
} SpendingReport;

static Quarter corrected(Quarter quarter, const Correction *correction) {
    double awarded = quarter.budget + quarter.returned;
    double spent = correction->of_expected * quarter.spending + correction->of_award * awarded;
    quarter.for_sites *= quarter.budget > 0 ? spent / quarter.budget : 0;
    quarter.setup *= correction->of_expected + correction->of_award;
    quarter.returned = awarded - spent;
    quarter.budget = spent;
    quarter.spending = spent;
    quarter.places *= correction->has_units ? correction->care : 1;
    quarter.patients *= correction->care;
    quarter.averted *= correction->care;
    quarter.others *= correction->care;
    return quarter;
}

static void correct_account(LivesScenario *scenario, size_t a, const Correction *correction,
                            const SpendingReport *report) {
    Account *account = &scenario->decided.accounts[a];
    size_t end = scenario->from_period;
    Quarter before = account_sum(account, 0, end);
    double expected_patients = account_sum(account, end - 1, end).patients;
    for (AccountPart part = 0; part < PART_COUNT; part++) {
        for (size_t k = correction->first; account->lines[part] != NULL && k < end; k++) {
            account->lines[part][k] = corrected(account->lines[part][k], correction);
        }
    }
    if (before.budget + before.returned == 0) {
        return;
    }
    Quarter after = account_sum(account, 0, end);
    bool is_counted = !isnan(report->patients);
    account->reported = end;
    account->unverified = !is_counted && before.patients > 0;
    scenario->variances[scenario->variance_count++] = (Variance){
        .county = a / scenario->decided.use_count,
        .use = a % scenario->decided.use_count,
        .awarded = before.budget + before.returned,
        .spending = {before.spending, after.spending},
        .patients = {expected_patients,
                     is_counted ? report->patients : expected_patients * correction->care},
        .averted = {before.averted, after.averted},
        .verified = !account->unverified,
    };
}

/* Never more than the contract has places for. */
static double counted_care(const LivesScenario *scenario, const SpendingReport *report) {
    size_t end = scenario->from_period;
    Quarter last = account_sum(&scenario->decided.accounts[report->first_account], end - 1, end);
    double most = fmax(last.places, last.patients);
    return last.patients > 0 ? fmin(report->patients, most) / last.patients : 1;
}

/* What is spent beyond the expected falls where awards were undrawn, so that a contract which has
 * drawn its whole award has overspent no year. */
static Correction spread_over(const Quarter *open, double spent) {
    double awarded = open->budget + open->returned;
    Correction correction = {.is_made = true, .care = 1};
    if (spent < open->spending) {
        correction.of_expected = spent / open->spending;
        correction.care = correction.of_expected;
    } else if (spent < awarded) {
        correction.of_award = (spent - open->spending) / (awarded - open->spending);
        correction.of_expected = 1 - correction.of_award;
    } else {
        correction.of_award = spent / awarded;
    }
    return correction;
}

/* Quarters that an earlier report covered stand, unless this one contradicts it or adds nothing. */
static bool apply(LivesScenario *scenario, const SpendingReport *report, Correction *corrections) {
    size_t end = scenario->from_period;
    Quarter known = {0};
    Quarter open = {0};
    for (size_t a = report->first_account; a < report->end_account; a++) {
        const Account *account = &scenario->decided.accounts[a];
        size_t first = at_least(account->reported, report->since);
        Quarter parts[] = {account_sum(account, report->since, first),
                           account_sum(account, first, end)};
        quarter_add(&known, &parts[0], 1);
        quarter_add(&open, &parts[1], 1);
    }
    bool starts_over = report->spent < known.spending - CENT || open.budget == 0;
    quarter_add(&open, &known, starts_over ? 1 : 0);
    double spent = fmax(0, report->spent - (starts_over ? 0 : known.spending));
    if (open.budget + open.returned == 0) {
        return spent < CENT;
    }
    Correction correction = spread_over(&open, spent);
    if (!isnan(report->patients)) {
        correction.care = counted_care(scenario, report);
    }
    for (size_t a = report->first_account; a < report->end_account; a++) {
        size_t reported = starts_over ? 0 : scenario->decided.accounts[a].reported;
        correction.first = at_least(reported, report->since);
        correction.has_units = a % scenario->decided.use_count >= scenario->care_count;
        corrections[a] = correction;
        correct_account(scenario, a, &correction, report);
    }
    return true;
}

static bool read_one_sum(LivesScenario *scenario, Correction *corrections, Error *error) {
    const Ledger *ledger = &scenario->decided;
    bool carries = scenario->settings.carry_forward;
    SpendingReport report = {0, (ledger->county_count + 1) * ledger->use_count,
                             carries ? 0 : scenario->first_year * QUARTERS_PER_YEAR,
                             scenario->settings.spent, NAN};
    if (report.since == scenario->from_period) {
        return FAIL_AT_FIELD(error, "/spent",
                             "No quarter of year %zu has passed, so nothing of it can have been "
                             "spent. %s",
                             scenario->first_year + 1,
                             scenario->from_period > 0
                                 ? "For earlier years, give each contract's report."
                                 : "Leave the sum out.");
    }
    return apply(scenario, &report, corrections) ||
           FAIL_AT_FIELD(error, "/spent",
                         "The plan awarded nothing in the quarters that this covers.");
}

static bool find_account(LivesScenario *scenario, const Actual *actual, const char *pointer,
                         size_t *account, Error *error) {
    Arena *arena = &scenario->plan.arena;
    size_t use = lives_use_named(&scenario->settings, actual->programme);
    size_t county = scenario->plan.county_count;
    if (use >= scenario->decided.use_count) {
        return FAIL_AT_FIELD(error, arena_format(arena, "%s/programme", pointer),
                             "The plan has no programme or measure \"%.100s\".", actual->programme);
    }
    const char *at_county = arena_format(arena, "%s/fips", pointer);
    if (actual->fips == NULL && actual->programme != NULL) {
        return FAIL_AT_FIELD(error, at_county, "A report of %s must name its county.",
                             lives_use_name(&scenario->settings, use));
    }
    if (actual->fips != NULL &&
        !scenario_find_county(&scenario->plan, actual->fips, at_county, &county, error)) {
        return false;
    }
    *account = county * scenario->decided.use_count + use;
    return actual->patients == 0 || isnan(actual->patients) || use < scenario->care_count ||
           FAIL_AT_FIELD(error, arena_format(arena, "%s/patients", pointer),
                         "%s has no patients in care. Leave the count out.",
                         lives_use_name(&scenario->settings, use));
}

/* Several rows of one contract, as of its several awardees, add up. */
static bool read_rows(LivesScenario *scenario, Correction *corrections, Error *error) {
    Arena *arena = &scenario->plan.arena;
    const Ledger *ledger = &scenario->decided;
    const Actual *actuals = scenario->settings.actuals.items;
    size_t account_count = (ledger->county_count + 1) * ledger->use_count;
    SpendingReport *reports = ARENA_NEW(arena, SpendingReport, account_count);
    const char **pointers = ARENA_NEW(arena, const char *, account_count);
    for (size_t r = 0; r < scenario->settings.actuals.count; r++) {
        const char *pointer = arena_format(arena, "/actuals/%zu", r);
        size_t a;
        if (find_account(scenario, &actuals[r], pointer, &a, error)) {
            reports[a] = (SpendingReport){a, a + 1, 0, reports[a].spent + actuals[r].spent,
                                          reports[a].patients + actuals[r].patients};
            pointers[a] = pointer;
        }
    }
    for (size_t a = 0; a < account_count; a++) {
        if (pointers[a] != NULL && !apply(scenario, &reports[a], corrections)) {
            size_t county = a / ledger->use_count;
            error_add_field(error, arena_format(arena, "%s/spent", pointers[a]),
                            "So far the plan has awarded nothing for %s in %s, so nothing can have "
                            "been drawn.",
                            lives_use_name(&scenario->settings, a % ledger->use_count),
                            county < ledger->county_count ? scenario->plan.counties[county].name
                                                          : "the region as a whole");
        }
    }
    return !error_is_set(error);
}

static void correct_commitments(LivesScenario *scenario, const Correction *corrections, size_t k) {
    const Ledger *ledger = &scenario->earlier;
    Arena arena = {0};
    Quarter *brought = ARENA_NEW(&arena, Quarter, (ledger->county_count + 1) * ledger->use_count);
    const Committed *end = scenario->commitments + scenario->commitment_count;
    for (const Committed *own = scenario->commitments; own < end; own++) {
        for (size_t p = 0; p < own->spread.count; p++) {
            const Portion *portion = &own->spread.portions[p];
            quarter_add(&brought[portion->county * ledger->use_count + own->use],
                        &own->record.line[k], portion->share);
        }
    }
    for (const Committed *own = scenario->commitments; own < end; own++) {
        Quarter whole = own->record.line[k];
        for (size_t p = 0; p < own->spread.count; p++) {
            const Portion *portion = &own->spread.portions[p];
            size_t a = portion->county * ledger->use_count + own->use;
            if (corrections[a].is_made && k >= corrections[a].first) {
                Quarter joined = line_sum(ledger->accounts[a].lines[PART_COMMITTED], k, k + 1);
                Quarter was = quarter_part(&whole, portion->share, &brought[a], &joined);
                Quarter now = corrected(was, &corrections[a]);
                quarter_add(&now, &was, -1);
                quarter_add(&own->record.line[k], &now, 1);
            }
        }
    }
    arena_free(&arena);
}

bool lives_read_actuals(LivesScenario *scenario, Error *error) {
    const LivesSettings *settings = &scenario->settings;
    if (isnan(settings->spent) && settings->actuals.count == 0) {
        return true;
    }
    if (settings->actuals.count > 0 && scenario->from_period == 0) {
        return FAIL_AT_FIELD(error, "/actuals",
                             "No quarter has passed, so there is nothing to report.");
    }
    size_t account_count = (scenario->decided.county_count + 1) * scenario->decided.use_count;
    Correction *corrections = ARENA_NEW(&scenario->plan.arena, Correction, account_count);
    scenario->variances = ARENA_NEW(&scenario->plan.arena, Variance, account_count);
    bool is_read = isnan(settings->spent) ? read_rows(scenario, corrections, error)
                                          : read_one_sum(scenario, corrections, error);
    for (size_t k = 0; is_read && k < scenario->from_period; k++) {
        correct_commitments(scenario, corrections, k);
    }
    return is_read;
}
