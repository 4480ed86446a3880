#include "solver/paper/search/county_options.h"

#include "solver/paper/limits.h"

#include <math.h>

/* Two limits that are equal on paper can cross by this share once they are computed. */
static const double ROUNDING = 1e-13;
static const double GROWTH_STEP = 0.25;

static double or_least_share(double share) {
    return share > 0 ? share : LEAST_SITING_SHARE;
}

static bool has_fixed_share(const Problem *problem, const County *county) {
    return problem->rules.funding == FUNDING_CAPACITY || county->facilities == 0;
}

static void relax(const RegionOptions *options, const County *county, Span facilities,
                  Option *option) {
    const Problem *problem = options->problem;
    double least_dollars = problem->d_min * county->facilities;
    double most_dollars = isinf(problem->d_max)
                              ? options->most_budget
                              : problem->d_max * (county->facilities + problem->new_facilities);
    Envelope envelope = {
        .existing = county->facilities,
        .d_min = problem->d_min,
        .least_dollars = least_dollars,
        .most_dollars = fmax(most_dollars, least_dollars),
        .most_facilities = (int)fmin((double)options->allowance, MAX_FACILITIES),
        .segments = options->segments,
    };
    option->floor = budget_limits_over(&options->without_d_min, county, facilities.least,
                                       facilities.most, options->least_budget)
                        .floor;
    option->ceiling = fmin(option->ceiling, envelope.most_dollars);
    envelope_relax(&envelope, facilities, option);
}

static void set_line(Curve *curve, double slope) {
    curve->intercept = 0;
    curve->slope = slope;
    curve->bend_count = 0;
}

/* The least that the unmet term can be. */
static double unmet_cost(const RegionOptions *options, const BudgetLimits *limits,
                         Span facilities) {
    bool unmet_need_pays = options->unmet_cost < 0 && facilities.least < facilities.most;
    double unmet = unmet_need_pays ? limits->base : limits->base - limits->ceiling;
    return unmet > 0 ? unmet * options->unmet_cost : 0;
}

void options_get(const RegionOptions *options, size_t county, Span facilities, Option *option) {
    const Problem *problem = options->problem;
    const County *facts = &problem->counties[county];
    BudgetLimits limits = budget_limits_over(problem, facts, facilities.least, facilities.most,
                                             options->least_budget);
    double affordable = options->counties[county].least_floor + options->spare_dollars;
    option->fixed_cost = unmet_cost(options, &limits, facilities);
    option->floor = limits.floor;
    option->ceiling = limits.ceiling < affordable ? limits.ceiling : affordable;
    if (options->segments > 0 && !has_fixed_share(problem, facts)) {
        relax(options, facts, facilities, option);
    } else {
        set_line(&option->most, limits.treating_share);
        set_line(&option->least, facilities.least == facilities.most
                                     ? limits.treating_share
                                     : treating_share(problem, facts, facilities.least));
    }
    if (option->floor > option->ceiling && option->floor * (1 - ROUNDING) <= option->ceiling) {
        option->floor = option->ceiling;
    }
}

/* Where every count treats the same share, a facility that adds no ceiling adds only cost. */
static Span useful_counts(const RegionOptions *options, const County *county, Span allowed) {
    const Problem *problem = options->problem;
    if (!has_fixed_share(problem, county) || allowed.most <= allowed.least) {
        return allowed;
    }
    double top = budget_limits(problem, county, allowed.most, options->least_budget).ceiling;
    Span first_at_top = allowed;
    while (first_at_top.least < first_at_top.most) {
        int middle = first_at_top.least + (first_at_top.most - first_at_top.least) / 2;
        if (budget_limits(problem, county, middle, options->least_budget).ceiling >= top) {
            first_at_top.most = middle;
        } else {
            first_at_top.least = middle + 1;
        }
    }
    return (Span){allowed.least, first_at_top.most};
}

/* The treating share 1 - n/x balances a facility's cost where x is proportional to the root of n.
 */
static double growth_step(const Problem *problem, const County *county) {
    return GROWTH_STEP * (has_fixed_share(problem, county) ? 1 : sqrt(county->facilities));
}

static CountyOptions describe_county(const RegionOptions *options, const County *county,
                                     double population) {
    const Problem *problem = options->problem;
    const Weights *weights = &problem->weights;
    FacilityLimits limits = facility_limits(problem, county, options->allowance);
    Span allowed = {limits.least, limits.most};
    return (CountyOptions){
        .siting =
            weights->prescribing / or_least_share(county->prescribing_rate / TOP_PRESCRIBING_RATE) +
            weights->svi / or_least_share(county->svi),
        .spending = weights->population * population / county->population / SPENDING_UNIT,
        .priority = 1 + problem->rules.svi_priority * (2 * county->svi - 1),
        .allowed = allowed,
        .growth_step = growth_step(problem, county),
        .useful = useful_counts(options, county, allowed),
    };
}

void options_lift_implied_ceilings(RegionOptions *options) {
    options->spare_dollars = 2 * options->most_budget + SPENDING_UNIT;
}

static void imply_ceilings(RegionOptions *options) {
    options_lift_implied_ceilings(options);
    long double floors = 0;
    for (size_t i = 0; i < options->problem->county_count; i++) {
        Option any;
        options_get(options, i, options->counties[i].useful, &any);
        options->counties[i].least_floor = any.floor;
        floors += any.floor;
    }
    options->spare_dollars = fmax(0, (double)(options->most_budget - floors));
}

RegionOptions *options_new(const Problem *problem, int segments, Arena *arena) {
    RegionOptions *options = ARENA_NEW(arena, RegionOptions, 1);
    *options = (RegionOptions){
        .problem = problem,
        .counties = ARENA_NEW(arena, CountyOptions, problem->county_count),
        .health = health_response(problem),
        .allowance = problem_allowance(problem),
        .least_budget = problem_least_budget(problem),
        .segments = segments,
        .without_d_min = *problem,
    };
    options->without_d_min.d_min = 0;
    for (size_t k = 0; k <= problem->horizon; k++) {
        options->unmet_cost += options->health.fall[k];
        options->most_budget = fmax(options->most_budget, problem->budgets[k]);
    }
    double population = 0;
    for (size_t i = 0; i < problem->county_count; i++) {
        population += problem->counties[i].population;
    }
    for (size_t i = 0; i < problem->county_count; i++) {
        options->counties[i] = describe_county(options, &problem->counties[i], population);
    }
    imply_ceilings(options);
    return options;
}
