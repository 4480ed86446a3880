#include "plan/lives/steps.h"

#include <math.h>
#include <string.h>

/* Dollars. Less is no money, and would only try the arithmetic. */
static const double LEAST_BUDGET = 1e-3;

static const char *blame_for_lack(const Scenario *plan, const Lack *lack) {
    if (lack->table == TABLE_BUDGET) {
        return "/annual_budget";
    }
    bool has_stand_in =
        lack->table == TABLE_SERIES && !isnan(plan->settings->parameters.of[RATE_MU]);
    return has_stand_in ? NULL : "/region";
}

/* One figure is for the years that are not yet finished. */
static void read_budgets(LivesScenario *scenario) {
    const PlanSettings *settings = &scenario->settings.plan;
    const PlanRecord *amended = scenario->related.amended;
    bool is_one_figure = settings->annual_budget.single || settings->quarterly_budget.single;
    for (size_t k = 0; k < scenario->plan.horizon; k++) {
        bool is_finished = k / QUARTERS_PER_YEAR < scenario->from_period / QUARTERS_PER_YEAR;
        double budget = amended != NULL && is_finished && is_one_figure
                            ? amended->budgets[k]
                            : plan_settings_budget(settings, k);
        scenario->budgets[k] = budget < LEAST_BUDGET ? 0 : budget;
    }
}

static void cut_years_without_budget(LivesScenario *scenario) {
    size_t funded = scenario->plan.horizon;
    while (funded > 0 && scenario->budgets[funded - 1] == 0) {
        funded--;
    }
    size_t years = (funded + QUARTERS_PER_YEAR - 1) / QUARTERS_PER_YEAR;
    if (scenario->settings.carry_forward || years == 0 ||
        years * QUARTERS_PER_YEAR >= scenario->plan.horizon) {
        return;
    }
    scenario->plan.horizon = years * QUARTERS_PER_YEAR;
    notes_add(&scenario->plan.warnings, "years_without_budget", NULL,
              "There is no budget after year %zu, so the plan ends there, and so does its "
              "patients' care. Give the later years a budget, or carry unspent money into them.",
              years);
}

/* The past quarters of the year under way keep their budgets, and the rest have what is left. */
static void show_budgets(LivesScenario *scenario) {
    memcpy(scenario->shown_budgets, scenario->budgets, sizeof scenario->budgets);
    const PlanYear *year = &scenario->years[scenario->first_year];
    double whole = 0;
    double past = 0;
    double change = 0;
    for (size_t k = scenario->first_year * QUARTERS_PER_YEAR; k < year->end; k++) {
        double was = k < year->first ? scenario->related.amended->budgets[k] : 0;
        whole += scenario->budgets[k];
        past += was;
        change += k < year->first ? scenario->budgets[k] - was : 0;
    }
    for (size_t k = scenario->first_year * QUARTERS_PER_YEAR; change != 0 && k < year->end; k++) {
        scenario->shown_budgets[k] =
            k < year->first ? scenario->related.amended->budgets[k] * fmin(1, whole / past)
                            : fmax(0, whole - past) / (double)(year->end - year->first);
    }
}

static bool lay_out_years(LivesScenario *scenario, Error *error) {
    size_t from = scenario->settings.amends != NULL ? (size_t)scenario->settings.from_period : 0;
    scenario->from_period = from;
    read_budgets(scenario);
    cut_years_without_budget(scenario);
    size_t horizon = scenario->plan.horizon;
    if (from >= horizon) {
        return FAIL_AT_FIELD(
            error, "/from_period",
            "There is no budget after the first %zu quarters, so nothing is left to plan.",
            horizon);
    }
    scenario->first_year = from / QUARTERS_PER_YEAR;
    scenario->year_count = (horizon + QUARTERS_PER_YEAR - 1) / QUARTERS_PER_YEAR;
    for (size_t j = 0; j < scenario->year_count; j++) {
        size_t end = at_most((j + 1) * QUARTERS_PER_YEAR, horizon);
        size_t first = at_most(at_least(j * QUARTERS_PER_YEAR, from), end);
        scenario->years[j] = (PlanYear){first, end, (double)(end - first) * PERIOD_YEARS};
    }
    show_budgets(scenario);
    return true;
}

double lives_fullness(const LivesScenario *scenario, int ramp, size_t opening) {
    size_t first = at_least(opening, scenario->from_period);
    double sum = 0;
    for (size_t k = first; k < scenario->plan.horizon; k++) {
        sum += fmin(1, (double)(k - first + 1) / ramp);
    }
    return sum / (double)(scenario->plan.horizon - scenario->from_period);
}

size_t lives_first_funded(const LivesScenario *scenario, size_t use) {
    size_t first = scenario->plan.horizon;
    for (size_t i = 0; i < scenario->plan.county_count; i++) {
        const Account *account = ledger_account(&scenario->decided, i, use);
        for (size_t k = 0; k < first; k++) {
            first = account_sum(account, k, k + 1).places > 0 ? k : first;
        }
    }
    return first;
}

static void price_care(LivesScenario *scenario) {
    const LivesSettings *settings = &scenario->settings;
    scenario->care_count = settings->programmes.count;
    for (size_t t = 0; t < scenario->care_count; t++) {
        const Programme *programme = (const Programme *)settings->programmes.items + t;
        double own_share = lives_own_share(settings, programme);
        Care *care = &scenario->care[t];
        *care = (Care){
            .programme = programme,
            .has_sites = !isnan(programme->capacity),
            .cost = programme->cost_per_patient * own_share,
            .running_cost = programme->running_cost * own_share,
            .others_ratio = (1 - own_share) / own_share,
            .full_effect = settings->new_to_care * (1 - programme->rate_ratio),
        };
        if (!care->has_sites && programme->lead > 0) {
            size_t start = at_most(lives_first_funded(scenario, t), scenario->from_period);
            care->opening = start + (size_t)programme->lead;
        }
        care->effect = care->full_effect * lives_fullness(scenario, programme->ramp, care->opening);
    }
}

static int todays_sites(const Programme *programme, TodaysSites sites) {
    if (programme->existing == EXISTING_OFFICES) {
        return sites.offices;
    }
    return programme->existing == EXISTING_OTPS ? sites.otps : 0;
}

Room lives_room(const LivesScenario *scenario, size_t county, size_t t, size_t year) {
    const Programme *programme = scenario->care[t].programme;
    const Claim *claim = lives_claim(scenario, county, t, year);
    double pool = fmax(0, lives_pool(scenario, county, t) - claim->places);
    if (!scenario->care[t].has_sites) {
        return (Room){.today = pool};
    }
    double spare = programme->room * todays_sites(programme, scenario->counties[county].sites);
    double today = fmin(fmax(0, spare - claim->in_room), pool);
    const Quarter *line = ledger_account(&scenario->decided, county, t)->lines[PART_NEW_SITES];
    double sites = line_sum(line, 0, scenario->plan.horizon).opened;
    Room room = {.least = fmin(programme->least_caseload * sites, pool)};
    room.ordered = fmin(programme->capacity * sites, fmax(pool - today, room.least));
    room.today = fmin(today, pool - room.ordered);
    room.rest = fmax(0, pool - room.today - room.ordered);
    return room;
}

void lives_enter_patients(const LivesScenario *scenario, size_t county, size_t t, double patients,
                          Quarter *quarter) {
    const Care *care = &scenario->care[t];
    double years = patients * PERIOD_YEARS;
    quarter->patients += patients;
    quarter->averted += years * scenario->counties[county].death_rate * care->full_effect;
    quarter->others += years * care->cost * care->others_ratio;
}

Ledger lives_align(const LivesScenario *scenario, const PlanRecord *record, Arena *arena) {
    const Region *region = scenario->plan.region;
    const LivesSettings *settings = &scenario->settings;
    const Ledger *own = &record->ledger;
    size_t use_count = lives_set_aside_use(settings) + 1;
    Ledger aligned = ledger_new(region->county_count, use_count, own->horizon, arena);
    for (size_t u = 0; u < own->use_count; u++) {
        size_t use = lives_use_named(settings, record->uses[u]);
        if (use == use_count ||
            (u < record->programme_count) != (use < settings->programmes.count)) {
            continue;
        }
        for (size_t c = 0; c < own->county_count; c++) {
            const RegionCounty *county = region_find_county(region, record->counties[c].fips);
            if (county != NULL) {
                size_t i = (size_t)(county - region->counties);
                *ledger_account(&aligned, i, use) = *ledger_account(own, c, u);
            }
        }
        *ledger_account(&aligned, aligned.county_count, use) =
            *ledger_account(own, own->county_count, u);
    }
    return aligned;
}

/* Of the settings, and of what the plan took from the region. What only says which quarters are
 * past, or has become other settings, is left out. */
static uint64_t fingerprint(const LivesScenario *scenario) {
    LivesSettings settings = scenario->settings;
    settings.plan.annual_budget = settings.plan.quarterly_budget = (SettingList){0};
    settings.plan.fit = settings.amends = settings.siting = settings.selection = NULL;
    settings.site = (FundedSite){0};
    settings.actuals = settings.cancel_sites = (SettingList){0};
    settings.from_period = 0;
    settings.plan.time_limit = settings.plan.access_miles = 0;
    settings.plan.interval = (IntervalSettings){0};
    settings.spent = settings.max_cut = NAN;
    uint64_t hash = settings_hash(LIVES_SETTINGS, &settings);
    hash = hash_bytes(hash, scenario->shown_budgets, sizeof scenario->shown_budgets);
    hash = hash_bytes(hash, &scenario->untreated, sizeof scenario->untreated);
    size_t count = scenario->plan.county_count;
    hash = hash_bytes(hash, scenario->plan.shares.need, count * sizeof(double));
    hash = hash_bytes(hash, scenario->counties, count * sizeof *scenario->counties);
    for (size_t l = 0; l < settings.limits.count; l++) {
        const LivesLimit *limit = &scenario->limits[l];
        hash = hash_bytes(hash, limit->counties, limit->county_count * sizeof *limit->counties);
    }
    return hash;
}

static bool enter_what_is_decided(LivesScenario *scenario, Error *error) {
    Arena *arena = &scenario->plan.arena;
    size_t county_count = scenario->plan.county_count;
    size_t use_count = lives_set_aside_use(&scenario->settings) + 1;
    scenario->decided = ledger_new(county_count, use_count, scenario->plan.horizon, arena);
    scenario->claims = ARENA_NEW(arena, Claim, county_count * use_count * scenario->year_count);
    if (!lives_read_past(scenario, error)) {
        return false;
    }
    price_care(scenario);
    if (!lives_fund_sites(scenario, error) || !lives_read_commitments(scenario, error) ||
        !lives_read_actuals(scenario, error)) {
        return false;
    }
    lives_enter_commitments(scenario);
    lives_enter_ordered_sites(scenario);
    return lives_enter_measures(scenario, error);
}

bool lives_build(const LivesSettings *settings, const PlanInputs *inputs,
                 const RelatedPlans *related, const Monitor *monitor, LivesScenario *scenario,
                 Error *error) {
    Scenario *plan = &scenario->plan;
    scenario->settings = *settings;
    scenario->related = related != NULL ? *related : (RelatedPlans){0};
    bool built =
        lives_settle(&scenario->settings, &plan->arena, error) &&
        scenario_read_schedule(plan, &scenario->settings.plan, inputs->region, error) &&
        scenario_begin(plan, &scenario->settings.plan, inputs, FOR_LIVES, blame_for_lack, error) &&
        lives_read_epidemic(scenario, monitor, error) && lay_out_years(scenario, error) &&
        enter_what_is_decided(scenario, error) && lives_read_limits(scenario, error);
    if (built) {
        scenario->fingerprint = fingerprint(scenario);
    }
    return built;
}
