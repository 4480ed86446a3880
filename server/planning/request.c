/* The defaults and checks that involve more than one field. */
#include "server/planning/request.h"

#include "model/reference.h"
#include "plan/calendar.h"
#include "server/planning/fields.h"

#include <math.h>

/* Lets thirds be typed as 0.33. */
static const double MIX_TOLERANCE = 0.011;
static const double COST_TOLERANCE = 1e-9;

static void default_choice(int *choice, int fallback) {
    if (*choice == SETTING_UNSET) {
        *choice = fallback;
    }
}

/* A limit that the preset does not have stays unset. */
static void default_number(double *number, double fallback) {
    if (isnan(*number) && isfinite(fallback)) {
        *number = fallback;
    }
}

static void apply_preset(PlanRequest *request) {
    bool practical = request->preset == PRESET_PRACTICAL;
    Rules preset = practical ? practical_rules() : problem_with_defaults().rules;
    RulesRequest *rules = &request->rules;
    default_choice(&rules->hard_cap, preset.hard_cap);
    default_choice(&rules->cover_every_county, preset.cover_every_county);
    default_choice(&rules->funding, (int)preset.funding);
    default_number(&rules->patients_per_facility, preset.patients_per_facility);
    default_number(&rules->patients_per_existing_facility, preset.patients_per_existing_facility);
    default_number(&rules->county_patient_share, preset.county_patient_share);
    default_number(&rules->base_share, preset.base_share);
    default_number(&rules->svi_priority, preset.svi_priority);
    if (!isnan(rules->patients_per_facility) && rules->funding == FUNDING_NEW_FACILITIES) {
        default_number(&rules->patients_per_existing_facility, 0);
    }
    if (practical) {
        default_choice(&request->start_year, START_YEAR_LATEST);
    }
}

static void default_unfitted_rates(PlanRequest *request) {
    if (request->fit != NULL) {
        return;
    }
    for (int rate = FITTED_RATE_COUNT; rate < RATE_COUNT; rate++) {
        default_number(&request->parameters.of[rate], LITERATURE_RATES.of[rate]);
    }
}

static void check_capacity(const RulesRequest *rules, Error *error) {
    if (rules->funding != FUNDING_CAPACITY) {
        return;
    }
    Rules usual = practical_rules();
    if (isnan(rules->patients_per_facility)) {
        error_add_field(error, "/rules/patients_per_facility",
                        "Funding by \"capacity\" needs \"rules.patients_per_facility\". The "
                        "preset \"practical\" has %g a quarter.",
                        usual.patients_per_facility);
    }
    if (isnan(rules->patients_per_existing_facility)) {
        error_add_field(error, "/rules/patients_per_existing_facility",
                        "Funding by \"capacity\" needs \"rules.patients_per_existing_facility\". "
                        "The preset \"practical\" has %g a quarter.",
                        usual.patients_per_existing_facility);
    }
}

static void check_groups(const SettingList *groups, Arena *arena, Error *error) {
    const GroupRule *rules = groups->items;
    for (size_t g = 0; g < groups->count; g++) {
        if (rules[g].counties.given == !isnan(rules[g].svi_top_share)) {
            error_add_field(error, arena_format(arena, "/rules/group_floors/%zu", g),
                            "\"rules.group_floors[%zu]\" needs either \"counties\" or "
                            "\"svi_top_share\", and not both.",
                            g);
        }
    }
}

static void check_start_date(const char *date, Error *error) {
    Month month;
    if (date != NULL && !month_parse(date, &month)) {
        error_add_field(error, "/start_date",
                        "\"start_date\" must be the first day of a month, such as \"2026-07-01\".");
    }
}

static void check_quarterly_budget(const PlanRequest *request, Error *error) {
    const SettingList *budget = &request->quarterly_budget;
    if (budget->given && !budget->single && budget->count != (size_t)request->periods + 1) {
        error_add_field(error, "/quarterly_budget",
                        "\"quarterly_budget\" must be one number, or %d of them for periods 0 to "
                        "%d, not %zu.",
                        request->periods + 1, request->periods, budget->count);
    }
}

/* Period K treats nobody, so it needs no year of its own. */
static void spread_annual_budget(PlanRequest *request, Arena *arena, Error *error) {
    const SettingList *annual = &request->annual_budget;
    size_t horizon = (size_t)request->periods;
    size_t years = (horizon + QUARTERS_PER_YEAR - 1) / QUARTERS_PER_YEAR;
    if (request->quarterly_budget.given) {
        error_add_field(error, "/annual_budget",
                        "Give \"annual_budget\" or \"quarterly_budget\", not both. With "
                        "\"based_on\", set the other to null.");
        return;
    }
    if (!annual->single && annual->count != years) {
        error_add_field(error, "/annual_budget",
                        "\"annual_budget\" must be one number, or %zu of them for %zu quarters, "
                        "not %zu.",
                        years, horizon, annual->count);
        return;
    }
    size_t count = annual->single ? 1 : horizon + 1;
    const double *yearly = annual->items;
    double *quarterly = ARENA_NEW(arena, double, count);
    for (size_t k = 0; k < count; k++) {
        size_t year = k / QUARTERS_PER_YEAR;
        quarterly[k] = yearly[year < years ? year : years - 1] / QUARTERS_PER_YEAR;
    }
    request->quarterly_budget =
        (SettingList){.items = quarterly, .count = count, .given = true, .single = annual->single};
    request->annual_budget = (SettingList){0};
}

/* Starting a patient costs d / Δ, and that is to be one quarter of the mix's yearly cost. */
static void price_medication_mix(PlanRequest *request, Error *error) {
    Medications *mix = &request->medication_mix;
    const Medications *costs = &request->medication_costs;
    default_number(&mix->methadone, 0);
    default_number(&mix->buprenorphine, 0);
    default_number(&mix->naltrexone, 0);
    double total = mix->methadone + mix->buprenorphine + mix->naltrexone;
    if (fabs(total - 1) > MIX_TOLERANCE) {
        error_add_field(error, "/medication_mix",
                        "The shares of \"medication_mix\" must add up to 1, not %g.", total);
        return;
    }
    double yearly = mix->methadone * costs->methadone + mix->buprenorphine * costs->buprenorphine +
                    mix->naltrexone * costs->naltrexone;
    double cost = yearly / total * PERIOD_YEARS * PERIOD_YEARS;
    if (fabs(request->treatment_cost - cost) > COST_TOLERANCE * cost) {
        error_add_field(error, "/treatment_cost",
                        "\"medication_mix\" makes \"treatment_cost\" %g, not %g. Set one of the "
                        "two to null.",
                        cost, request->treatment_cost);
    }
    request->treatment_cost = cost;
}

static void settle_treatment_cost(PlanRequest *request, Error *error) {
    const Medications *mix = &request->medication_mix;
    if (isnan(mix->methadone) && isnan(mix->buprenorphine) && isnan(mix->naltrexone)) {
        default_number(&request->treatment_cost, problem_with_defaults().treatment_cost);
    } else {
        price_medication_mix(request, error);
    }
}

bool plan_request_decode(const json_t *fields, const SettingGroup *extra, Arena *arena,
                         PlanRequest *request, Error *error) {
    SettingGroup groups[] = {{PLAN_FIELDS, request}, extra != NULL ? *extra : (SettingGroup){0}};
    if (!settings_decode(fields, groups, extra != NULL ? 2 : 1, arena, error)) {
        return false;
    }
    apply_preset(request);
    default_unfitted_rates(request);
    settle_treatment_cost(request, error);
    if (request->annual_budget.given) {
        spread_annual_budget(request, arena, error);
    }
    check_quarterly_budget(request, error);
    check_capacity(&request->rules, error);
    check_groups(&request->rules.group_floors, arena, error);
    check_start_date(request->start_date, error);
    return !error_is_set(error);
}

bool plan_request_read(const json_t *fields, Arena *arena, PlanRequest *request, Error *error) {
    json_t *own = settings_pick(PLAN_FIELDS, fields);
    bool decoded = plan_request_decode(own, NULL, arena, request, error);
    json_decref(own);
    return decoded;
}

json_t *plan_request_echo(const PlanRequest *request, const SettingGroup *extra) {
    json_t *echo = json_object();
    settings_echo(PLAN_FIELDS, request, echo);
    if (extra != NULL) {
        settings_echo(extra->table, extra->values, echo);
    }
    return echo;
}
