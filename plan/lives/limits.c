/* The settings' limits, with the counties that each picks. */
#include "plan/lives/steps.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

enum {
    MAX_COUNTIES_WEIGHED = 5 * 1000 * 1000, /* over all limits */
};

typedef struct {
    LivesScenario *scenario;
    double *ranks;  /* by vulnerability */
    size_t weighed; /* counties so far */
    Error *error;
} Picker;

static bool picks(const Picker *picker, const PlanLimit *limit, size_t i) {
    const RegionCounty *county = &picker->scenario->base.region->counties[i];
    bool in_group = limit->group == NULL ||
                    (county->group != NULL && strcasecmp(county->group, limit->group) == 0);
    bool is_vulnerable = isnan(limit->svi_top_share) || picker->ranks[i] < limit->svi_top_share;
    bool is_rural_alike =
        limit->rural == SETTING_UNSET || value_number(county->of[COUNTY_RURAL]) == limit->rural;
    return in_group && is_vulnerable && is_rural_alike;
}

static int compare_positions(const void *left, const void *right) {
    size_t a = *(const size_t *)left;
    size_t b = *(const size_t *)right;
    return (a > b) - (a < b);
}

/* Those that the limit lists, in order, or else all. */
static size_t list_candidates(Picker *picker, const PlanLimit *limit, size_t index, size_t *found) {
    LivesScenario *scenario = picker->scenario;
    if (!limit->counties.given) {
        for (size_t i = 0; i < scenario->base.county_count; i++) {
            found[i] = i;
        }
        return scenario->base.county_count;
    }
    const char *const *codes = limit->counties.items;
    size_t count = 0;
    for (size_t c = 0; c < limit->counties.count; c++) {
        char pointer[ERROR_NAME_SIZE];
        text_format(pointer, sizeof pointer, "/limits/%zu/counties/%zu", index, c);
        count +=
            scenario_find_county(&scenario->base, codes[c], pointer, &found[count], picker->error);
    }
    qsort(found, count, sizeof *found, compare_positions);
    return count;
}

static void pick_counties(Picker *picker, const PlanLimit *limit, size_t index, LivesLimit *read) {
    size_t room =
        limit->counties.given ? limit->counties.count : picker->scenario->base.county_count;
    size_t *members = ARENA_NEW(&picker->scenario->base.arena, size_t, room);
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
        const char *own = region->counties[i].group;
        if (own != NULL && strcasecmp(own, group) == 0) {
            return true;
        }
    }
    return false;
}

static void check_picks(const Picker *picker, const PlanLimit *limit, size_t index,
                        const LivesLimit *read) {
    LivesScenario *scenario = picker->scenario;
    Arena *arena = &scenario->base.arena;
    NameList unknown = {0};
    if (limit->rural != SETTING_UNSET) {
        unknown = scenario_counties_without(&scenario->base, COUNTY_RURAL);
    }
    if (unknown.count > 0) {
        scenario_lacks(
            picker->error, arena_format(arena, "/limits/%zu/rural", index),
            "To apply %s, Haven must know which counties are rural, and does not for %s. "
            "Add that to the table of counties.",
            read->label, name_list_text(&unknown).text);
    } else if (limit->group != NULL && !has_group(scenario->base.region, limit->group)) {
        error_add_field(picker->error, arena_format(arena, "/limits/%zu/group", index),
                        "No county is in the group \"%s\", which %s names. A county's group is a "
                        "column of the table of counties.",
                        limit->group, read->label);
    } else if (read->county_count == 0 && !error_is_set(picker->error)) {
        error_add_field(picker->error, arena_format(arena, "/limits/%zu", index),
                        "No county meets all the conditions of %s.", read->label);
    }
}

static void set_bound(LivesLimit *read, LivesBound bound, double value) {
    if (!isnan(value)) {
        read->bounds[bound] = value;
    }
}

static void read_bounds(const PlanLimit *limit, LivesLimit *read) {
    set_bound(read, LIVES_MIN_BUDGET, limit->min_budget);
    set_bound(read, LIVES_MAX_BUDGET, limit->max_budget);
    set_bound(read, LIVES_MIN_SHARE, limit->min_share);
    set_bound(read, LIVES_MAX_SHARE, limit->max_share);
    set_bound(read, LIVES_MIN_NEW_SITES,
              limit->min_sites == SETTING_UNSET ? NAN : (double)limit->min_sites);
    set_bound(read, LIVES_MAX_NEW_SITES,
              limit->max_sites == SETTING_UNSET ? NAN : (double)limit->max_sites);
}

static void read_scope(const LivesSettings *settings, const PlanLimit *limit, LivesLimit *read) {
    const char *const *ids = limit->programmes.items;
    read->programmes = limit->programmes.given ? 0 : LIVES_ALL;
    for (size_t t = 0; t < limit->programmes.count; t++) {
        read->programmes |= 1U << programme_index(&settings->programmes, ids[t]);
    }
    const int *years = limit->years.items;
    read->years = limit->years.given ? 0 : LIVES_ALL;
    for (size_t y = 0; y < limit->years.count; y++) {
        read->years |= 1U << (years[y] - 1);
    }
}

static LivesLimit read_limit(Picker *picker, const PlanLimit *limit, size_t index) {
    Arena *arena = &picker->scenario->base.arena;
    LivesLimit read = lives_limit_with_defaults();
    bool has_name = limit->name != NULL && limit->name[0] != '\0';
    read.label = has_name ? arena_format(arena, "the limit \"%s\"", limit->name)
                          : arena_format(arena, "limit %zu", index + 1);
    read_bounds(limit, &read);
    read_scope(&picker->scenario->settings, limit, &read);
    pick_counties(picker, limit, index, &read);
    check_picks(picker, limit, index, &read);
    return read;
}

bool lives_read_limits(LivesScenario *scenario, Error *error) {
    const SettingList *list = &scenario->settings.limits;
    const PlanLimit *given = list->items;
    LivesLimit *limits = ARENA_NEW(&scenario->base.arena, LivesLimit, list->count);
    Picker picker = {scenario,
                     vulnerability_ranks(scenario->base.counties, scenario->base.county_count), 0,
                     error};
    for (size_t l = 0; l < list->count && picker.weighed <= MAX_COUNTIES_WEIGHED; l++) {
        limits[l] = read_limit(&picker, &given[l], l);
    }
    free(picker.ranks);
    if (picker.weighed > MAX_COUNTIES_WEIGHED) {
        return FAIL_AT_FIELD(
            error, "/limits",
            "The limits range over more than %s counties in all. Use fewer, or list "
            "each one's counties.",
            figure_count(MAX_COUNTIES_WEIGHED).text);
    }
    scenario->problem.limits = limits;
    scenario->problem.limit_count = list->count;
    return !error_is_set(error);
}
