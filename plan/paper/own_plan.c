#include "plan/paper/own_plan.h"

#include "solver/names.h"

static const Setting DOLLARS = {.type = SETTING_NUMBER, .max = MAX_DOLLARS};

static const Setting OWN_COUNTY_FIELDS[] = {
    {SETTING(OwnCounty, fips), SETTING_TEXT, SETTING_REQUIRED},
    {SETTING(OwnCounty, total_facilities), SETTING_INTEGER, SETTING_OPTIONAL,
     .max = MAX_FACILITIES},
    {SETTING(OwnCounty, new_facilities), SETTING_INTEGER, SETTING_OPTIONAL, .min = -MAX_FACILITIES,
     .max = MAX_FACILITIES},
    {SETTING(OwnCounty, budget), SETTING_LIST, SETTING_REQUIRED, .min = 1, .max = MAX_PERIODS,
     .item = &DOLLARS, .item_size = sizeof(double), .single_allowed = true},
    {0},
};
static const Setting COUNTY = {.type = SETTING_OBJECT, .fields = OWN_COUNTY_FIELDS};

const Setting OWN_PLAN_FIELDS[] = {
    {SETTING(OwnPlan, counties), SETTING_LIST, SETTING_REQUIRED, .min = 1,
     .max = MAX_LISTED_COUNTIES, .item = &COUNTY, .item_size = sizeof(OwnCounty)},
    {0},
};

typedef struct {
    Scenario *scenario;
    Plan *plan;
    bool *listed;
    NameList disagreeing; /* whose new and total facilities do not add up */
    Error *error;
} Layout;

typedef struct {
    char text[ERROR_NAME_SIZE];
} Pointer;

static Pointer pointer_to(size_t row, const char *field) {
    Pointer pointer;
    text_format(pointer.text, sizeof pointer.text, "/counties/%zu/%s", row, field);
    return pointer;
}

static void place_facilities(Layout *layout, const OwnCounty *own, size_t row, size_t i) {
    const PlanCounty *county = &layout->scenario->counties[i];
    bool has_total = own->total_facilities != SETTING_UNSET;
    bool has_new = own->new_facilities != SETTING_UNSET;
    int from_new = has_new ? county->facilities + own->new_facilities : -1;
    if (!has_total && from_new < 0) {
        error_add_field(layout->error, pointer_to(row, "total_facilities").text,
                        "%s (%s) needs \"total_facilities\", today's %d included.", county->name,
                        county->fips, county->facilities);
        return;
    }
    if (has_total && has_new && own->total_facilities != from_new) {
        name_list_add(&layout->disagreeing, county->name, county->fips);
    }
    layout->plan->facilities[i] = has_total ? own->total_facilities : from_new;
}

static void place_budget(Layout *layout, const SettingList *budget, size_t row, size_t i) {
    const PlanCounty *county = &layout->scenario->counties[i];
    size_t periods = problem_periods(&layout->scenario->paper);
    if (!budget->single && budget->count != periods) {
        error_add_field(layout->error, pointer_to(row, "budget").text,
                        "The budget of %s (%s) must be one number, or %zu of them for periods 0 "
                        "to %zu, not %zu.",
                        county->name, county->fips, periods, periods - 1, budget->count);
        return;
    }
    const double *dollars = budget->items;
    for (size_t k = 0; k < periods; k++) {
        layout->plan->budget[i * periods + k] = dollars[budget->single ? 0 : k];
    }
}

static void place_county(Layout *layout, const OwnCounty *own, size_t row) {
    Pointer pointer = pointer_to(row, "fips");
    size_t i;
    if (!scenario_find_county(layout->scenario, own->fips, pointer.text, &i, layout->error)) {
        return;
    }
    if (layout->listed[i]) {
        error_add_field(layout->error, pointer.text, "The plan lists %s (%s) twice.",
                        layout->scenario->counties[i].name, own->fips);
    }
    layout->listed[i] = true;
    place_facilities(layout, own, row, i);
    place_budget(layout, &own->budget, row, i);
}

static void keep_the_rest(const Layout *layout) {
    Scenario *scenario = layout->scenario;
    NameList left_out = {0};
    for (size_t i = 0; i < scenario->county_count; i++) {
        if (!layout->listed[i]) {
            layout->plan->facilities[i] = scenario->counties[i].facilities;
            name_list_add(&left_out, scenario->counties[i].name, scenario->counties[i].fips);
        }
    }
    if (left_out.count > 0) {
        notes_add(&scenario->warnings, "counties_left_out", NULL,
                  "The plan leaves out %s: each keeps today's facilities and gets no money.",
                  name_list_text(&left_out).text);
    }
}

bool own_plan_lay_out(const OwnPlan *own, Scenario *scenario, Plan *plan, Error *error) {
    Layout layout = {
        .scenario = scenario,
        .plan = plan,
        .listed = ARENA_NEW(&scenario->arena, bool, scenario->county_count),
        .error = error,
    };
    const OwnCounty *counties = own->counties.items;
    for (size_t row = 0; row < own->counties.count; row++) {
        place_county(&layout, &counties[row], row);
    }
    keep_the_rest(&layout);
    if (layout.disagreeing.count > 0) {
        notes_add(&scenario->warnings, "facility_counts_disagree", NULL,
                  "Today's facilities and \"new_facilities\" do not add up to \"total_facilities\" "
                  "in %s. The total was used.",
                  name_list_text(&layout.disagreeing).text);
    }
    return !error_is_set(error);
}

static bool counts_disagree(const OwnCounty *own, const PlanCounty *county) {
    return own->total_facilities != SETTING_UNSET && own->new_facilities != SETTING_UNSET &&
           own->total_facilities != county->facilities + own->new_facilities;
}

static void keep_edit(OwnCounty *own, size_t row, const PlanCounty *county, int exported_total,
                      Error *error) {
    if (own->total_facilities == exported_total) {
        own->total_facilities = SETTING_UNSET;
    } else if (county->facilities + own->new_facilities == exported_total) {
        own->new_facilities = SETTING_UNSET;
    } else {
        error_add_field(error, pointer_to(row, "total_facilities").text,
                        "%s (%s) has %d today, so \"new_facilities\" of %d and "
                        "\"total_facilities\" of %d cannot both be right.",
                        county->name, county->fips, county->facilities, own->new_facilities,
                        own->total_facilities);
    }
}

bool own_plan_keep_edits(OwnPlan *own, const Scenario *scenario, const int *exported,
                         bool inherited, Error *error) {
    for (size_t row = 0; row < own->counties.count; row++) {
        OwnCounty *county = (OwnCounty *)own->counties.items + row;
        const RegionCounty *found = region_find_county(scenario->region, county->fips);
        size_t i = found != NULL ? (size_t)(found - scenario->region->counties) : 0;
        if (found == NULL || !counts_disagree(county, &scenario->counties[i])) {
            continue;
        }
        int total = exported[i];
        if (inherited && total != SETTING_UNSET) {
            county->total_facilities = total;
            county->new_facilities = SETTING_UNSET;
        } else if (total != SETTING_UNSET) {
            keep_edit(county, row, &scenario->counties[i], total, error);
        }
    }
    return !error_is_set(error);
}
