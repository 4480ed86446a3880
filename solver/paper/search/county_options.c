#include "solver/paper/search/county_options.h"

#include "solver/paper/limits.h"

#include <math.h>

/* Two limits that are equal on paper can cross by this share once they are computed. */
static const double ROUNDING = 1e-13;
static const double GROWTH_STEP = 0.25;

static double or_least_share(double share) {
    return share > 0 ? share : LEAST_SITING_SHARE;
}

static void relax(const RegionOptions *options, const PaperCounty *county, Span facilities,
                  Option *option) {
    const PaperProblem *problem = options->problem;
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
    option->floor = county->min_budget;
    option->ceiling = fmin(option->ceiling, envelope.most_dollars);
    envelope_relax(&envelope, facilities, option);
}

static void set_line(TreatingCurve *curve, double slope) {
    curve->intercept = 0;
    curve->slope = slope;
    curve->bend_count = 0;
}

void options_get(const RegionOptions *options, size_t county, Span facilities, Option *option) {
    const PaperProblem *problem = options->problem;
    const PaperCounty *facts = &problem->counties[county];
    BudgetLimits limits = budget_limits_over(problem, facts, facilities.least, facilities.most);
    double affordable = options->counties[county].least_floor + options->spare_dollars;
    option->floor = limits.floor;
    option->ceiling = limits.ceiling < affordable ? limits.ceiling : affordable;
    if (options->segments > 0 && facts->facilities > 0) {
        relax(options, facts, facilities, option);
    } else {
        set_line(&option->most, limits.treating_share);
        set_line(&option->least, facilities.least == facilities.most
                                     ? limits.treating_share
                                     : treating_share(facts, facilities.least));
    }
    if (option->floor > option->ceiling && option->floor * (1 - ROUNDING) <= option->ceiling) {
        option->floor = option->ceiling;
    }
}

/* Where a county has none today, its first facility makes every dollar treat, and more only cost.
 */
static Span useful_counts(const PaperCounty *county, Span allowed) {
    int enough = allowed.least > 1 ? allowed.least : 1;
    bool has_too_many = county->facilities == 0 && allowed.most > enough;
    return (Span){allowed.least, has_too_many ? enough : allowed.most};
}

/* The treating share 1 - n/x balances a facility's cost where x is proportional to the root of n.
 */
static double growth_step(const PaperCounty *county) {
    return GROWTH_STEP * (county->facilities == 0 ? 1 : sqrt(county->facilities));
}

static CountyOptions describe_county(const RegionOptions *options, const PaperCounty *county,
                                     double population) {
    const PaperProblem *problem = options->problem;
    const PaperWeights *weights = &problem->weights;
    FacilityLimits limits = facility_limits(problem, county, options->allowance);
    Span allowed = {limits.least, limits.most};
    return (CountyOptions){
        .siting =
            weights->prescribing / or_least_share(county->prescribing_rate / TOP_PRESCRIBING_RATE) +
            weights->svi / or_least_share(county->svi),
        .spending = weights->population * population / county->population / SPENDING_UNIT,
        .allowed = allowed,
        .growth_step = growth_step(county),
        .useful = useful_counts(county, allowed),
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

RegionOptions *options_new(const PaperProblem *problem, int segments, Arena *arena) {
    RegionOptions *options = ARENA_NEW(arena, RegionOptions, 1);
    *options = (RegionOptions){
        .problem = problem,
        .counties = ARENA_NEW(arena, CountyOptions, problem->county_count),
        .health = health_response(problem),
        .allowance = paper_allowance(problem),
        .least_budget = paper_least_budget(problem),
        .segments = segments,
    };
    for (size_t k = 0; k <= problem->horizon; k++) {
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
