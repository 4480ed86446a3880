#include "plan/lives/sites.h"

#include "plan/lives/steps.h"
#include "plan/lives/usual.h"

#include <math.h>

/* Degrees: about a yard. */
static const double SAME_SPOT = 1e-5;

static bool is_at(const CommittedPlace *place, double latitude, double longitude) {
    return fabs(place->latitude - latitude) < SAME_SPOT &&
           fabs(place->longitude - longitude) < SAME_SPOT;
}

static bool is_funded(const LivesSettings *settings, const CommittedPlace *place, size_t t) {
    const Commitment *all = settings->commitments.items;
    for (const Commitment *other = all; other < all + settings->commitments.count; other++) {
        if (other->place.on && lives_use_named(settings, other->programme) == t &&
            is_at(place, other->place.latitude, other->place.longitude)) {
            return true;
        }
    }
    return false;
}

/* Another fund's plan that pays for the site and has not ended, or NULL. */
static const PlanRecord *other_funder(const LivesScenario *scenario, const CommittedPlace *place,
                                      size_t t) {
    Month first = month_after_quarters(scenario->plan.first_month, scenario->from_period);
    for (size_t f = 0; f < scenario->related.other_count; f++) {
        const PlanRecord *other = scenario->related.others[f];
        Month end = month_after_quarters(other->first_month, other->ledger.horizon);
        bool has_ended = months_since_year_end(end, 0) <= months_since_year_end(first, 0);
        for (size_t c = 0; !has_ended && c < other->commitment_count; c++) {
            const CommitmentRecord *site = &other->commitments[c];
            if (is_at(place, site->latitude, site->longitude) &&
                lives_use_named(&scenario->settings, site->programme) == t) {
                return other;
            }
        }
    }
    return NULL;
}

/* Sets its counties and their shares, and returns the people that its catchment can reach. */
static double share_out(LivesScenario *scenario, size_t site, size_t t, Commitment *commitment) {
    const Region *region = scenario->plan.region;
    const ChosenSites *siting = scenario->related.siting;
    const char **codes = ARENA_NEW(&scenario->plan.arena, const char *, siting->served_count);
    double *shares = ARENA_NEW(&scenario->plan.arena, double, siting->served_count);
    size_t count = 0;
    double pool = 0;
    for (const Served *part = siting->served; part < siting->served + siting->served_count;
         part++) {
        const RegionCounty *county =
            part->site == site ? region_find_county(region, part->fips) : NULL;
        if (county != NULL) {
            codes[count] = county->fips;
            shares[count] =
                part->share * lives_pool(scenario, (size_t)(county - region->counties), t);
            pool += shares[count++];
        }
    }
    for (size_t c = 0; c < count; c++) {
        shares[c] /= pool;
    }
    commitment->counties = (SettingList){.items = codes, .count = count, .given = true};
    commitment->shares = (SettingList){.items = shares, .count = count, .given = true};
    return pool;
}

static bool commit(LivesScenario *scenario, size_t site, size_t t, Error *error) {
    LivesSettings *settings = &scenario->settings;
    const Care *care = &scenario->care[t];
    const CommittedPlace *place = &scenario->related.siting->places[site];
    Commitment *commitment =
        (Commitment *)settings->commitments.items + settings->commitments.count++;
    settings_reset(COMMITMENT_FIELDS, commitment);
    double pool = share_out(scenario, site, t, commitment);
    commitment->name = arena_format(&scenario->plan.arena, "Site in or near %s", place->town);
    commitment->programme = care->programme->id;
    commitment->places = fmin(settings->site.places, pool);
    commitment->annual_budget = commitment->places * care->cost + care->running_cost;
    commitment->setup_cost = settings->site.setup_cost;
    commitment->lead = settings->site.lead;
    commitment->own_site = true;
    commitment->place = *place;
    commitment->source = settings->siting;
    return pool >= 1 ||
           FAIL_AT_FIELD(
               error, "/siting",
               "The site in or near %s would have no patient: too few people live within %g miles "
               "of it and nearer to it than to any other. Exclude it, and choose again.",
               place->town, scenario->related.siting->miles);
}

/* A siting that was made on top of another fund's plan lists that plan's sites too. */
static void fund_once(LivesScenario *scenario, size_t site, size_t t, Error *error) {
    const ChosenSites *siting = scenario->related.siting;
    const CommittedPlace *place = &siting->places[site];
    if (is_funded(&scenario->settings, place, t)) {
        return;
    }
    const PlanRecord *other = other_funder(scenario, place, t);
    if (other == NULL) {
        commit(scenario, site, t, error);
    } else if (!siting->were_funded[site]) {
        error_add_field(error, "/siting",
                        "The site in or near %s is already paid for by %s. Choose further sites "
                        "on top of that fund's plan, or exclude this one.",
                        place->town, other->fund != NULL ? other->fund : "another fund");
    }
}

static bool check_opens(const LivesScenario *scenario, int lead, const char *pointer,
                        Error *error) {
    size_t left = scenario->plan.horizon - scenario->from_period;
    return (size_t)lead < left ||
           FAIL_AT_FIELD(
               error, pointer,
               "The funded sites take %s to open, and the plan has %s left, so they would never "
               "have a patient. Fund them out of a longer plan, or shorten the wait.",
               figure_counted(lead, "quarter", "quarters").text, figure_count((double)left).text);
}

/* A shorter plan may have inherited them. An amendment's may be on their way already. */
static bool check_inherited(const LivesScenario *scenario, Error *error) {
    const LivesSettings *settings = &scenario->settings;
    const Commitment *all = settings->commitments.items;
    for (size_t c = 0; settings->amends == NULL && c < settings->commitments.count; c++) {
        if (all[c].place.on && !all[c].other_fund &&
            !check_opens(scenario, all[c].lead, "/periods", error)) {
            return false;
        }
    }
    return true;
}

static bool check_fundable(const LivesScenario *scenario, size_t t, Error *error) {
    size_t count = scenario->related.siting->count;
    if (count == 0) {
        return FAIL_AT_FIELD(error, "/siting", "That siting has no site to fund.");
    }
    if (scenario->settings.commitments.count + count > MOST_COMMITMENTS) {
        return FAIL_AT_FIELD(error, "/siting",
                             "With these sites the plan would have more than %s commitments.",
                             figure_count(MOST_COMMITMENTS).text);
    }
    return (t < scenario->care_count && scenario->care[t].has_sites) ||
           FAIL_AT_FIELD(error, "/siting", "This plan has no programme that opens such sites.");
}

bool lives_fund_sites(LivesScenario *scenario, Error *error) {
    LivesSettings *settings = &scenario->settings;
    const ChosenSites *siting = scenario->related.siting;
    FundedSite size = settings->site;
    if (!check_inherited(scenario, error)) {
        return false;
    }
    if (siting == NULL) {
        bool has_size =
            !isnan(size.places) || !isnan(size.setup_cost) || size.lead != SETTING_UNSET;
        return !has_size || settings->siting != NULL ||
               FAIL_AT_FIELD(error, "/site",
                             "\"site\" gives the size of the sites of a \"siting\", and there is "
                             "none. To resize funded sites, name their siting again.");
    }
    size_t t = lives_use_named(settings, siting->kind);
    if (!check_fundable(scenario, t, error)) {
        return false;
    }
    usual_settle_site(&settings->site, scenario->care[t].programme,
                      scenario->plan.first_month.year);
    if (!check_opens(scenario, settings->site.lead,
                     size.lead != SETTING_UNSET ? "/site/lead" : "/siting", error)) {
        return false;
    }
    SettingList *list = &settings->commitments;
    Commitment *all = ARENA_NEW(&scenario->plan.arena, Commitment, list->count + siting->count);
    for (size_t c = 0; c < list->count; c++) {
        all[c] = ((const Commitment *)list->items)[c];
    }
    *list = (SettingList){.items = all, .count = list->count, .given = true};
    for (size_t s = 0; s < siting->count && !error_is_set(error); s++) {
        fund_once(scenario, s, t, error);
    }
    return !error_is_set(error);
}

static bool is_counted(const LivesScenario *scenario, size_t use, bool of_methadone) {
    return use < scenario->care_count &&
           (!of_methadone || scenario->care[use].programme->existing == EXISTING_OTPS);
}

/* Those of this plan that open within it. */
static void list_funded(const LivesScenario *scenario, bool of_methadone, Facilities *facilities,
                        Arena *arena) {
    FundedPlace *funded = ARENA_NEW(arena, FundedPlace, scenario->commitment_count);
    facilities->funded = funded;
    for (size_t c = 0; c < scenario->settings.commitments.count; c++) {
        const Committed *commitment = &scenario->commitments[c];
        const CommittedPlace *place = &commitment->given->place;
        if (place->on && is_counted(scenario, commitment->use, of_methadone) &&
            line_sum(commitment->record.line, 0, scenario->plan.horizon).patients > 0) {
            const char *county =
                commitment->spread.count == 1
                    ? scenario->plan.counties[commitment->spread.portions[0].county].fips
                    : "";
            funded[facilities->funded_count++] =
                (FundedPlace){place->tract != NULL ? place->tract : county,
                              place->town,
                              {place->latitude, place->longitude}};
        }
    }
}

Access lives_access(const LivesResult *result, bool of_methadone, Arena *arena) {
    const LivesScenario *scenario = result->scenario;
    const Scenario *plan = &scenario->plan;
    PlanCounty *counties = arena_copy(arena, plan->counties, plan->county_count, sizeof *counties);
    int *added = ARENA_NEW(arena, int, plan->county_count);
    for (size_t i = 0; i < plan->county_count; i++) {
        counties[i].facilities =
            of_methadone ? scenario->counties[i].sites.otps : counties[i].facilities;
        for (size_t t = 0; t < scenario->care_count; t++) {
            if (is_counted(scenario, t, of_methadone)) {
                added[i] +=
                    (int)account_sum(ledger_account(&result->ledger, i, t), 0, plan->horizon)
                        .ordered;
            }
        }
    }
    Facilities facilities = {of_methadone ? kinds_of_methadone() : kinds_of_facility(), counties,
                             added, NULL, 0};
    list_funded(scenario, of_methadone, &facilities, arena);
    return scenario_access(plan, &facilities, arena);
}
