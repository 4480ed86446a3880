/* The settings' limits, with the counties that each picks. */
#include "plan/lives/steps.h"

#include <math.h>
#include <stdlib.h>

enum {
    MAX_COUNTIES_WEIGHED = 5 * 1000 * 1000, /* over all limits */
};

const char *const LIMIT_BOUND_NAMES[BOUND_COUNT] = {
    [BOUND_MIN_BUDGET] = "min_budget", [BOUND_MAX_BUDGET] = "max_budget",
    [BOUND_MIN_SHARE] = "min_share",   [BOUND_MAX_SHARE] = "max_share",
    [BOUND_MIN_SITES] = "min_sites",   [BOUND_MAX_SITES] = "max_sites",
};

typedef struct {
    Scenario *plan;
    const LivesSettings *settings;
    double *ranks;  /* by vulnerability */
    size_t weighed; /* counties so far */
    Error *error;
} Picker;

static bool is_in_group(const RegionCounty *county, const char *group) {
    return county->group != NULL && same_label(county->group, group);
}

static bool picks(const Picker *picker, const PlanLimit *limit, size_t i) {
    const RegionCounty *county = &picker->plan->region->counties[i];
    bool is_vulnerable = isnan(limit->svi_top_share) || picker->ranks[i] < limit->svi_top_share;
    bool is_rural_alike =
        limit->rural == SETTING_UNSET || value_number(county->of[COUNTY_RURAL]) == limit->rural;
    return is_vulnerable && is_rural_alike &&
           (limit->group == NULL || is_in_group(county, limit->group));
}

static int compare_positions(const void *left, const void *right) {
    size_t a = *(const size_t *)left;
    size_t b = *(const size_t *)right;
    return (a > b) - (a < b);
}

/* Those that the limit lists, in order, or else all. */
static size_t list_candidates(Picker *picker, const PlanLimit *limit, size_t index, size_t *found) {
    if (!limit->counties.given) {
        for (size_t i = 0; i < picker->plan->county_count; i++) {
            found[i] = i;
        }
        return picker->plan->county_count;
    }
    const char *const *codes = limit->counties.items;
    size_t count = 0;
    for (size_t c = 0; c < limit->counties.count; c++) {
        char pointer[ERROR_NAME_SIZE];
        text_format(pointer, sizeof pointer, "/limits/%zu/counties/%zu", index, c);
        count +=
            scenario_find_county(picker->plan, codes[c], pointer, &found[count], picker->error);
    }
    qsort(found, count, sizeof *found, compare_positions);
    return count;
}

static void pick_counties(Picker *picker, const PlanLimit *limit, size_t index, LivesLimit *read) {
    size_t room = limit->counties.given ? limit->counties.count : picker->plan->county_count;
    size_t *members = ARENA_NEW(&picker->plan->arena, size_t, room);
    size_t candidates = list_candidates(picker, limit, index, members);
    size_t count = 0;
    for (size_t c = 0; c < candidates; c++) {
        bool is_repeat = count > 0 && members[count - 1] == members[c];
        if (!is_repeat && picks(picker, limit, members[c])) {
            members[count++] = members[c];
        }
    }
    picker->weighed += room;
    read->counties = members;
    read->county_count = count;
}

static bool has_group(const Region *region, const char *group) {
    for (size_t i = 0; i < region->county_count; i++) {
        if (is_in_group(&region->counties[i], group)) {
            return true;
        }
    }
    return false;
}

static void check_picks(const Picker *picker, const PlanLimit *limit, size_t index,
                        const LivesLimit *read) {
    Arena *arena = &picker->plan->arena;
    NameList unknown = {0};
    if (limit->rural != SETTING_UNSET) {
        unknown = scenario_counties_without(picker->plan, COUNTY_RURAL);
    }
    if (unknown.count > 0) {
        scenario_lacks(
            picker->error, arena_format(arena, "/limits/%zu/rural", index),
            "To apply %s, Haven must know which counties are rural, and does not for %s. "
            "Add that to the table of counties.",
            read->label, name_list_text(&unknown).text);
    } else if (limit->group != NULL && !has_group(picker->plan->region, limit->group)) {
        error_add_field(picker->error, arena_format(arena, "/limits/%zu/group", index),
                        "No county is in the group \"%.100s\". A county's group is a column of the "
                        "table of counties.",
                        limit->group);
    } else if (read->county_count == 0 && !error_is_set(picker->error)) {
        error_add_field(picker->error, arena_format(arena, "/limits/%zu", index),
                        "No county meets all the conditions of %s.", read->label);
    }
}

/* "Adams and Allen", "rural counties of Northeast", or empty for all. */
static const char *describe_counties(const Picker *picker, const PlanLimit *limit,
                                     const LivesLimit *read) {
    Arena *arena = &picker->plan->arena;
    const PlanCounty *counties = picker->plan->counties;
    if (limit->counties.given && read->county_count > 0) {
        const char *first = counties[read->counties[0]].name;
        if (read->county_count > 2) {
            return arena_format(arena, "%s and %zu other counties", first, read->county_count - 1);
        }
        return read->county_count == 1
                   ? first
                   : arena_format(arena, "%s and %s", first, counties[read->counties[1]].name);
    }
    if (limit->rural == SETTING_UNSET && isnan(limit->svi_top_share)) {
        return limit->group != NULL ? limit->group : "";
    }
    const char *rural = limit->rural == 0 ? "urban " : "rural ";
    return arena_format(
        arena, "%s%scounties%s%s", isnan(limit->svi_top_share) ? "" : "the most vulnerable ",
        limit->rural == SETTING_UNSET ? "" : rural, limit->group != NULL ? " of " : "",
        limit->group != NULL ? limit->group : "");
}

static const char *label_of(const Picker *picker, const PlanLimit *limit, const LivesLimit *read) {
    Arena *arena = &picker->plan->arena;
    if (limit->name != NULL && limit->name[0] != '\0') {
        return arena_format(arena, "the limit \"%s\"", limit->name);
    }
    const char *where = describe_counties(picker, limit, read);
    if (!limit->programmes.given) {
        return arena_format(arena, "the limit on %s", *where != '\0' ? where : "the whole region");
    }
    const char *first = *(const char *const *)limit->programmes.items;
    size_t use = lives_use_named(picker->settings, first);
    bool is_known = use < lives_set_aside_use(picker->settings); /* a selection's may be any word */
    return arena_format(arena, "the limit on \"%s\"%s%s%s",
                        is_known ? lives_use_name(picker->settings, use) : first,
                        limit->programmes.count > 1 ? " and others" : "",
                        *where != '\0' ? " in " : "", where);
}

static double count_or_none(int count) {
    return count == SETTING_UNSET ? NAN : (double)count;
}

static LivesLimit read_limit(Picker *picker, const PlanLimit *limit, size_t index) {
    LivesLimit read = {
        .uses = limit->programmes.given ? 0 : CONTRACT_EVERY,
        .years = limit->years.given ? 0 : CONTRACT_EVERY,
        .bounds = {limit->min_budget, limit->max_budget, limit->min_share, limit->max_share,
                   count_or_none(limit->min_sites), count_or_none(limit->max_sites)},
    };
    for (size_t t = 0; t < limit->programmes.count; t++) {
        read.uses |= 1U << lives_use_named(picker->settings,
                                           ((const char *const *)limit->programmes.items)[t]);
    }
    for (size_t y = 0; y < limit->years.count; y++) {
        read.years |= 1U << (((const int *)limit->years.items)[y] - 1);
    }
    pick_counties(picker, limit, index, &read);
    read.label = label_of(picker, limit, &read);
    check_picks(picker, limit, index, &read);
    return read;
}

LimitUse lives_limit_use(const LivesLimit *limit, const Ledger *ledger) {
    LimitUse sum = {0};
    for (size_t c = 0; c < limit->county_count; c++) {
        for (size_t use = 0; use < ledger->use_count; use++) {
            const Account *account = ledger_account(ledger, limit->counties[c], use);
            for (AccountPart part = 0; mask_has(limit->uses, use) && part < PART_COUNT; part++) {
                const Quarter *line = account->lines[part];
                for (size_t k = 0; line != NULL && k < ledger->horizon; k++) {
                    sum.dollars[k / QUARTERS_PER_YEAR] += line[k].budget + line[k].returned;
                    sum.sites += line[k].ordered;
                }
            }
        }
    }
    return sum;
}

bool lives_read_limits(LivesScenario *scenario, Error *error) {
    Scenario *plan = &scenario->plan;
    const SettingList *list = &scenario->settings.limits;
    scenario->limits = ARENA_NEW(&plan->arena, LivesLimit, list->count);
    Picker picker = {plan, &scenario->settings,
                     vulnerability_ranks(plan->counties, plan->county_count), 0, error};
    for (size_t l = 0; l < list->count && picker.weighed <= MAX_COUNTIES_WEIGHED; l++) {
        LivesLimit *limit = &scenario->limits[l];
        *limit = read_limit(&picker, (const PlanLimit *)list->items + l, l);
        limit->decided = lives_limit_use(limit, &scenario->decided);
    }
    free(picker.ranks);
    if (picker.weighed > MAX_COUNTIES_WEIGHED) {
        return FAIL_AT_FIELD(error, "/limits",
                             "The limits range over more than %s counties in all. Use fewer, or "
                             "list each one's counties.",
                             figure_count(MAX_COUNTIES_WEIGHED).text);
    }
    return !error_is_set(error);
}
