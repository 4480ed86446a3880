/* The settings' rules, as the problem's. */
#include "plan/paper/steps.h"

#include "plan/paper/served.h"

#include <math.h>
#include <stdlib.h>

static double or_unlimited(double limit) {
    return isnan(limit) ? INFINITY : limit;
}

static void apply_county_rule(const CountyRule *rule, County *county) {
    if (rule->min_facilities != SETTING_UNSET) {
        county->min_facilities = rule->min_facilities;
    }
    if (rule->max_facilities != SETTING_UNSET) {
        county->max_facilities = rule->max_facilities;
    }
    county->min_budget = isnan(rule->min_budget) ? 0 : rule->min_budget;
    county->max_budget = or_unlimited(rule->max_budget);
}

static void apply_county_rules(Scenario *scenario, County *counties, Error *error) {
    const SettingList *list = &scenario->settings.rules.counties;
    const CountyRule *rules = list->items;
    bool *seen = ARENA_NEW(&scenario->arena, bool, scenario->county_count);
    for (size_t r = 0; r < list->count; r++) {
        const char *pointer = arena_format(&scenario->arena, "/rules/counties/%zu/fips", r);
        size_t i;
        if (!scenario_find_county(scenario, rules[r].fips, pointer, &i, error)) {
            continue;
        }
        if (seen[i]) {
            error_add_field(error, pointer,
                            "\"rules.counties\" lists %s (%s) twice. Give its limits together.",
                            scenario->counties[i].name, rules[r].fips);
        }
        seen[i] = true;
        apply_county_rule(&rules[r], &counties[i]);
    }
}

static void mark_most_vulnerable(const Scenario *scenario, double top_share, bool *members) {
    double *ranks = vulnerability_ranks(scenario->counties, scenario->county_count);
    for (size_t i = 0; i < scenario->county_count; i++) {
        members[i] = ranks[i] < top_share;
    }
    free(ranks);
}

static GroupFloor read_group(Scenario *scenario, const GroupRule *rule, size_t position,
                             Error *error) {
    bool *members = ARENA_NEW(&scenario->arena, bool, scenario->county_count);
    const char *const *codes = rule->counties.items;
    for (size_t c = 0; c < rule->counties.count; c++) {
        const char *pointer =
            arena_format(&scenario->arena, "/rules/group_floors/%zu/counties/%zu", position, c);
        size_t i;
        if (scenario_find_county(scenario, codes[c], pointer, &i, error)) {
            members[i] = true;
        }
    }
    if (!rule->counties.given) {
        mark_most_vulnerable(scenario, rule->svi_top_share, members);
    }
    return (GroupFloor){members, rule->min_budget_share};
}

static const GroupFloor *read_groups(Scenario *scenario, Error *error) {
    const SettingList *list = &scenario->settings.rules.group_floors;
    const GroupRule *rules = list->items;
    GroupFloor *groups = ARENA_NEW(&scenario->arena, GroupFloor, list->count);
    for (size_t g = 0; g < list->count; g++) {
        groups[g] = read_group(scenario, &rules[g], g, error);
    }
    return groups;
}

static bool mark_served(Scenario *scenario, County *counties, Error *error) {
    bool *served = ARENA_NEW(&scenario->arena, bool, scenario->county_count);
    if (!scenario_find_served(scenario, served, error)) {
        return false;
    }
    for (size_t i = 0; i < scenario->county_count; i++) {
        counties[i].served = served[i];
    }
    return true;
}

bool paper_apply_rules(Scenario *scenario, County *counties, Error *error) {
    const RuleSettings *rules = &scenario->settings.rules;
    scenario->paper.rules = (Rules){
        .hard_cap = rules->hard_cap,
        .cover_every_county = rules->cover_every_county,
        .funding = (Funding)rules->funding,
        .patients_per_facility = or_unlimited(rules->patients_per_facility),
        .patients_per_existing_facility = or_unlimited(rules->patients_per_existing_facility),
        .county_patient_share = or_unlimited(rules->county_patient_share),
        .base_share = rules->base_share,
        .svi_priority = rules->svi_priority,
        .groups = read_groups(scenario, error),
        .group_count = rules->group_floors.count,
    };
    apply_county_rules(scenario, counties, error);
    if (error_is_set(error)) {
        return false;
    }
    return !scenario->settings.spatial.on || mark_served(scenario, counties, error);
}
