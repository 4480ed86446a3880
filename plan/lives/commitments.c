/* Awards that a plan takes as given, and the places that other funds pay for. */
#include "plan/lives/steps.h"

#include "plan/lives/usual.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_PORTIONS = 2 * 1000 * 1000, /* over all commitments */
};

static int compare_portions(const void *left, const void *right) {
    size_t a = ((const Portion *)left)->county;
    size_t b = ((const Portion *)right)->county;
    return (a > b) - (a < b);
}

static const char *member_of(LivesScenario *scenario, const char *pointer, const char *member) {
    return arena_format(&scenario->plan.arena, "%s/%s", pointer, member);
}

static bool list_counties(LivesScenario *scenario, const SettingList *counties,
                          const SettingList *shares, const char *pointer, Portion *portions,
                          Error *error) {
    const Scenario *plan = &scenario->plan;
    const char *const *codes = counties->items;
    for (size_t c = 0; c < counties->count; c++) {
        const RegionCounty *found = region_find_county(plan->region, codes[c]);
        if (found == NULL) {
            const char *at = arena_format(&scenario->plan.arena, "%s/counties/%zu", pointer, c);
            return scenario_find_county(plan, codes[c], at, &portions[c].county, error);
        }
        size_t i = (size_t)(found - plan->region->counties);
        bool has_shares = shares != NULL && shares->given;
        portions[c] =
            (Portion){i, has_shares ? ((const double *)shares->items)[c] : plan->counties[i].need};
    }
    qsort(portions, counties->count, sizeof *portions, compare_portions);
    for (size_t c = 1; c < counties->count; c++) {
        if (portions[c].county == portions[c - 1].county) {
            return FAIL_AT_FIELD(error, member_of(scenario, pointer, "counties"),
                                 "%s is named twice.", plan->counties[portions[c].county].name);
        }
    }
    return true;
}

bool lives_spread(LivesScenario *scenario, const SettingList *counties, const char *group,
                  const SettingList *shares, const char *pointer, Spread *spread, Error *error) {
    Scenario *plan = &scenario->plan;
    size_t count = counties->count;
    Portion *portions = ARENA_NEW(&plan->arena, Portion, count > 0 ? count : plan->county_count);
    if (!list_counties(scenario, counties, shares, pointer, portions, error)) {
        return false;
    }
    for (size_t i = 0; counties->count == 0 && i < plan->county_count; i++) {
        const char *own = plan->region->counties[i].group;
        if (group == NULL || (own != NULL && same_label(own, group))) {
            portions[count++] = (Portion){i, plan->counties[i].need};
        }
    }
    if (count == 0) {
        return FAIL_AT_FIELD(error, member_of(scenario, pointer, "group"),
                             "No county is in the group \"%.100s\". A county's group is a column "
                             "of the table of counties.",
                             group);
    }
    double total = 0;
    for (size_t c = 0; c < count; c++) {
        total += portions[c].share;
    }
    if (total == 0 && shares != NULL && shares->given) {
        return FAIL_AT_FIELD(error, member_of(scenario, pointer, "shares"),
                             "The shares are all 0.");
    }
    for (size_t c = 0; c < count; c++) {
        portions[c].share = total > 0 ? portions[c].share / total : 1 / (double)count;
    }
    *spread = (Spread){portions, count};
    return true;
}

/* Of a commitment that names no counties. */
static Spread spread_over_all(LivesScenario *scenario, size_t use) {
    Spread spread = {0};
    if (use == lives_set_aside_use(&scenario->settings)) {
        Portion region = {scenario->plan.county_count, 1};
        return (Spread){arena_copy(&scenario->plan.arena, &region, 1, sizeof region), 1};
    }
    Error none = {0};
    lives_spread(scenario, &(SettingList){0}, NULL, NULL, "", &spread, &none);
    return spread;
}

static double places_of(const LivesScenario *scenario, const Commitment *given, size_t use) {
    if (use < scenario->care_count) {
        return isnan(given->places) ? given->annual_budget / scenario->care[use].cost
                                    : given->places;
    }
    if (use == lives_set_aside_use(&scenario->settings)) {
        return 0;
    }
    const LivesMeasure *measure = lives_use_measure(&scenario->settings, use);
    return isnan(given->units) ? given->annual_budget / measure->cost_per_unit : given->units;
}

static bool read_commitment(LivesScenario *scenario, size_t index, Committed *read, Error *error) {
    const Commitment *given = (const Commitment *)scenario->settings.commitments.items + index;
    size_t use = lives_use_named(&scenario->settings, given->programme);
    const char *id = lives_use_id(&scenario->settings, use);
    *read = (Committed){.given = given, .use = use, .places = places_of(scenario, given, use)};
    read->record = (CommitmentRecord){
        .name = given->name,
        .category = given->category != NULL ? given->category
                                            : usual_category(id, use < scenario->care_count),
        .programme = id,
        .from_period = scenario->from_period,
        .line = ARENA_NEW(&scenario->plan.arena, Quarter, scenario->plan.horizon),
    };
    if (!given->counties.given && given->group == NULL) {
        read->spread = spread_over_all(scenario, use);
        return true;
    }
    char pointer[ERROR_NAME_SIZE];
    text_format(pointer, sizeof pointer, "/commitments/%zu", index);
    return lives_spread(scenario, &given->counties, given->group, &given->shares, pointer,
                        &read->spread, error);
}

static bool same_text(const char *first, const char *second) {
    return first == NULL || second == NULL ? first == second : strcmp(first, second) == 0;
}

/* The first with its name and programme that has no past yet, or NULL. */
static Committed *continuation_of(LivesScenario *scenario, const CommitmentRecord *earlier,
                                  size_t likely) {
    size_t count = scenario->settings.commitments.count;
    for (size_t step = 0; step < count; step++) {
        Committed *own = &scenario->commitments[(likely + step) % count];
        if (own->past == NULL && same_text(own->record.name, earlier->name) &&
            same_text(own->record.programme, earlier->programme)) {
            return own;
        }
    }
    return NULL;
}

static bool has_moved(const LivesScenario *scenario, const Committed *own,
                      const CommitmentRecord *earlier) {
    const char *const *codes = earlier->counties.items;
    size_t count = own->given->counties.given || own->given->group != NULL ? own->spread.count : 0;
    bool is_same = count == earlier->counties.count;
    for (size_t p = 0; is_same && p < count; p++) {
        is_same = same_text(codes[p], scenario->plan.counties[own->spread.portions[p].county].fips);
    }
    return !is_same;
}

/* Returns its line. */
static Quarter *add_ended(LivesScenario *scenario, const CommitmentRecord *earlier) {
    Committed *ended = &scenario->commitments[scenario->commitment_count++];
    *ended = (Committed){.record = *earlier,
                         .use = lives_use_named(&scenario->settings, earlier->programme)};
    ended->use = at_most(ended->use, lives_set_aside_use(&scenario->settings));
    if (!earlier->counties.given ||
        !lives_spread(scenario, &earlier->counties, NULL, &earlier->shares, "", &ended->spread,
                      &(Error){0})) {
        ended->spread = spread_over_all(scenario, ended->use);
        ended->record.counties.given = false;
    }
    ended->record.line = ARENA_NEW(&scenario->plan.arena, Quarter, scenario->plan.horizon);
    return ended->record.line;
}

/* A past stays in its own counties, so one that has moved leaves it behind as one that has ended.
 */
static void keep_pasts(LivesScenario *scenario, const PlanRecord *amended) {
    size_t quarters = at_most(scenario->from_period, amended->ledger.horizon);
    for (size_t e = 0; e < amended->commitment_count; e++) {
        const CommitmentRecord *earlier = &amended->commitments[e];
        Committed *own = continuation_of(scenario, earlier, e);
        Quarter past = line_sum(earlier->line, 0, quarters);
        Quarter *line = own != NULL ? own->record.line : NULL;
        if (past.budget + past.returned + past.patients > 0 &&
            (own == NULL || has_moved(scenario, own, earlier))) {
            line = add_ended(scenario, earlier);
        }
        if (line != NULL) {
            memcpy(line, earlier->line, quarters * sizeof *line);
        }
        if (own != NULL) {
            own->record.from_period = earlier->from_period;
            own->past = line;
        }
    }
}

bool lives_read_commitments(LivesScenario *scenario, Error *error) {
    const PlanRecord *amended = scenario->related.amended;
    size_t count = scenario->settings.commitments.count;
    size_t room = count + (amended != NULL ? amended->commitment_count : 0);
    scenario->commitments = ARENA_NEW(&scenario->plan.arena, Committed, room);
    scenario->commitment_count = count;
    size_t portions = 0;
    for (size_t c = 0; c < count; c++) {
        read_commitment(scenario, c, &scenario->commitments[c], error);
        const SettingList *counties = &scenario->commitments[c].given->counties;
        portions += counties->given ? counties->count : scenario->plan.county_count;
        if (portions > MOST_PORTIONS) {
            return FAIL_AT_FIELD(error, "/commitments",
                                 "The commitments range over more than %s counties in all. Join "
                                 "some, or name each one's counties.",
                                 figure_count(MOST_PORTIONS).text);
        }
    }
    if (amended != NULL && !error_is_set(error)) {
        keep_pasts(scenario, amended);
    }
    return !error_is_set(error);
}

static bool runs_in(const Commitment *given, size_t year) {
    const int *years = given->years.items;
    for (size_t y = 0; y < given->years.count; y++) {
        if ((size_t)years[y] == year + 1) {
            return true;
        }
    }
    return !given->years.given;
}

static void claim_places(LivesScenario *scenario, const Committed *commitment) {
    const Commitment *given = commitment->given;
    bool is_care = commitment->use < scenario->care_count;
    Claim claim = {.places = is_care || !given->other_fund ? commitment->places : 0};
    claim.in_room = given->own_site ? 0 : commitment->places;
    claim.running = (is_care ? given->lead == 0 : given->other_fund) ? commitment->places : 0;
    for (size_t j = scenario->first_year; commitment->places > 0 && j < scenario->year_count; j++) {
        for (size_t p = 0; runs_in(given, j) && p < commitment->spread.count; p++) {
            const Portion *portion = &commitment->spread.portions[p];
            Claim *sum = lives_claim(scenario, portion->county, commitment->use, j);
            sum->places += portion->share * claim.places;
            sum->in_room += portion->share * claim.in_room;
            sum->running += portion->share * claim.running;
        }
    }
}

/* The share of a plan year's months that falls in each of another plan's quarters. */
static void overlap(const LivesScenario *scenario, const PlanRecord *other, size_t year,
                    double *shares) {
    Month own = scenario->plan.first_month;
    int ahead = (own.year - other->first_month.year) * MONTHS_PER_YEAR + own.month -
                other->first_month.month;
    int first = ahead + (int)scenario->years[year].first * MONTHS_PER_QUARTER;
    int end = ahead + (int)scenario->years[year].end * MONTHS_PER_QUARTER;
    for (int month = first < 0 ? 0 : first; month < end; month++) {
        size_t quarter = (size_t)month / MONTHS_PER_QUARTER;
        if (quarter < other->ledger.horizon) {
            shares[quarter] += 1.0 / (end - first);
        }
    }
}

static void claim_for_account(const Account *account, const double *shares, size_t horizon,
                              bool is_care, Claim *claim) {
    for (AccountPart part = 0; part < PART_COUNT; part++) {
        const Quarter *line = account->lines[part];
        for (size_t k = 0; line != NULL && k < horizon; k++) {
            double places = shares[k] * line[k].places;
            claim->running += places;
            claim->places += is_care ? places : 0;
            claim->in_room +=
                part == PART_NEW_SITES ? 0 : places - shares[k] * line[k].own_site_places;
        }
    }
}

static void claim_for_fund(LivesScenario *scenario, const PlanRecord *other) {
    Ledger ledger = lives_align(scenario, other, &scenario->plan.arena);
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        double shares[MAX_PLAN_QUARTERS] = {0};
        overlap(scenario, other, j, shares);
        for (size_t i = 0; i < ledger.county_count; i++) {
            for (size_t use = 0; use + 1 < ledger.use_count; use++) {
                claim_for_account(ledger_account(&ledger, i, use), shares, ledger.horizon,
                                  use < scenario->care_count, lives_claim(scenario, i, use, j));
            }
        }
    }
}

/* Its money and places in each quarter to come, as if no pool held it back. */
static void lay_out(const LivesScenario *scenario, const Committed *commitment, Quarter *course) {
    const Commitment *given = commitment->given;
    bool is_care = commitment->use < scenario->care_count;
    size_t horizon = scenario->plan.horizon;
    size_t start = commitment->record.from_period;
    while (start < horizon && !runs_in(given, start / QUARTERS_PER_YEAR)) {
        start++;
    }
    size_t first_end = at_most((start / QUARTERS_PER_YEAR + 1) * QUARTERS_PER_YEAR, horizon);
    double first_quarters = (double)(first_end - start);
    double wait = fmin(given->lead, first_quarters) * PERIOD_YEARS;
    double charge = fmax(0, given->setup_cost - wait * given->annual_budget);
    size_t from = scenario->from_period;
    double patients = from > 0 ? line_sum(commitment->past, from - 1, from).patients : 0;
    for (size_t k = at_least(from, start); k < horizon; k++) {
        bool runs = runs_in(given, k / QUARTERS_PER_YEAR);
        bool is_open = runs && k >= start + (size_t)given->lead;
        double step =
            is_care ? commitment->places / scenario->care[commitment->use].programme->ramp : 0;
        patients = is_open && is_care ? fmin(commitment->places, patients + step) : 0;
        Quarter *quarter = &course[k];
        quarter->places = (is_care ? runs : is_open) ? commitment->places : 0;
        quarter->own_site_places = is_care && given->own_site ? quarter->places : 0;
        quarter->patients = patients;
        quarter->for_sites = k < first_end ? charge / first_quarters : 0;
        /* It is paid when its money comes, so that no quarter draws more than its award. */
        double share_of_wait = k < first_end && !is_open ? PERIOD_YEARS / wait : 0;
        quarter->setup = quarter->for_sites + share_of_wait * (given->setup_cost - charge);
        quarter->budget = (runs ? given->annual_budget * PERIOD_YEARS : 0) + quarter->for_sites;
        quarter->spending = is_open ? given->annual_budget * PERIOD_YEARS : 0;
    }
}

/* Care is drawn for as far as it has patients, and has them only as far as the pool goes. */
static Quarter share_of(const LivesScenario *scenario, const Committed *commitment,
                        const Portion *portion, const Quarter *whole, size_t year) {
    Quarter part = {0};
    quarter_add(&part, whole, portion->share);
    if (commitment->use < scenario->care_count && part.places > 0) {
        double claimed = lives_claim(scenario, portion->county, commitment->use, year)->places;
        double pool = lives_pool(scenario, portion->county, commitment->use);
        double patients = part.patients * (claimed > pool ? pool / claimed : 1);
        part.patients = 0;
        part.spending *= patients / part.places;
        lives_enter_patients(scenario, portion->county, commitment->use, patients, &part);
    }
    part.spending += part.setup;
    return part;
}

static void enter(LivesScenario *scenario, Committed *commitment) {
    Quarter course[MAX_PLAN_QUARTERS];
    memset(course, 0, scenario->plan.horizon * sizeof *course);
    lay_out(scenario, commitment, course);
    for (size_t p = 0; p < commitment->spread.count; p++) {
        const Portion *portion = &commitment->spread.portions[p];
        Quarter *line = ledger_line(&scenario->decided, portion->county, commitment->use,
                                    PART_COMMITTED, &scenario->plan.arena);
        for (size_t k = scenario->from_period; k < scenario->plan.horizon; k++) {
            Quarter part =
                share_of(scenario, commitment, portion, &course[k], k / QUARTERS_PER_YEAR);
            quarter_add(&line[k], &part, 1);
            quarter_add(&commitment->record.line[k], &part, 1);
        }
    }
}

static void warn_of_overfilling(LivesScenario *scenario, size_t t) {
    Scenario *plan = &scenario->plan;
    NameList counties = {0};
    double excess = 0;
    for (size_t i = 0; i < plan->county_count; i++) {
        double most = 0;
        for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
            most = fmax(most, lives_claim(scenario, i, t, j)->places - lives_pool(scenario, i, t));
        }
        if (most >= HALF_A_PLACE) {
            name_list_add(&counties, plan->counties[i].name, plan->counties[i].fips);
            excess += most;
        }
    }
    if (counties.count > 0) {
        notes_add(&plan->warnings, "commitments_overfill",
                  counties.count == 1 ? counties.first[0].fips : NULL,
                  "%s: commitments and other funds have %s more than there are people to reach in "
                  "%s. Those places have no patients, and avert no deaths.",
                  scenario->care[t].programme->name, figure_counted(excess, "place", "places").text,
                  name_list_text(&counties).text);
    }
}

void lives_enter_commitments(LivesScenario *scenario) {
    size_t count = scenario->settings.commitments.count;
    for (size_t c = 0; c < count; c++) {
        claim_places(scenario, &scenario->commitments[c]);
    }
    for (size_t f = 0; f < scenario->related.other_count; f++) {
        claim_for_fund(scenario, scenario->related.others[f]);
    }
    for (size_t c = 0; c < count; c++) {
        if (!scenario->commitments[c].given->other_fund) {
            enter(scenario, &scenario->commitments[c]);
        }
    }
    for (size_t t = 0; t < scenario->care_count; t++) {
        warn_of_overfilling(scenario, t);
    }
}
