/* Column generation, stabilised by a box step: the master may move each price only so far from the
 * best yet, and that width grows while its steps gain what it foresaw. */
#include "solver/contracts/relaxation.h"

#include <math.h>
#include <string.h>

static const double FINEST_PRICING = 1e-14;
static const double PRICING_SHARE = 0.01; /* of the goal's precision */

static const double GOOD_STEP = 0.3; /* its gain, as a share of what was foreseen */
static const double GROWTH = 3;
static const double SHRINKAGE = 0.6;
static const double NARROWEST = 1e-6; /* of a width, as multiples of the usual price */
static const double WIDEST = 1e30;

typedef struct {
    double cost;  /* of the counties' choices, less the credits */
    double bound; /* a little below that, by what their searches left unproven */
    bool adds_columns;
} PricingRound;

static void add_row_price(const ContractRelaxation *relaxation, const PricedRow *priced) {
    for (size_t z = 0; priced->price != 0 && z < priced->row.zone_count; z++) {
        double *prices = relaxation->zones[priced->row.zones[z]].prices;
        for (size_t n = 0; n < priced->row.cell_count; n++) {
            prices[priced->row.cells[n]] += priced->price;
        }
    }
}

void contracts_spread_prices(const ContractRelaxation *relaxation) {
    const Scope *scope = &relaxation->scope;
    for (size_t z = 0; z < scope->zone_count; z++) {
        memcpy(scope->zones[z]->prices, scope->zones[z]->fixed_prices,
               relaxation->model->cells * sizeof(double));
    }
    for (size_t r = 0; r < scope->row_count; r++) {
        add_row_price(relaxation, scope->rows[r]);
    }
}

/* Patterns that share the mix with the best get new columns too, or they would lag behind it. */
static bool price_county(ContractRelaxation *relaxation, Subproblem *subproblem,
                         CountyChoice *choice) {
    CountyPricer *pricer = &relaxation->pricer;
    pricer->county = subproblem->county;
    pricer->prices = subproblem->zone->prices;
    memcpy(choice->sites, subproblem->sites, sizeof choice->sites);
    contracts_best_choice(pricer, &subproblem->box, choice);
    subproblem->is_cut_short |= choice->is_cut_short;
    if (isinf(choice->cost)) {
        return false;
    }
    memcpy(subproblem->sites, choice->sites, sizeof choice->sites);
    bool adds = contracts_add_choice(relaxation, subproblem, choice);
    for (size_t n = 0; subproblem->active > 1 && n < subproblem->active; n++) {
        const SitePattern *pattern = subproblem->patterns[n];
        if (pattern->entry.weight > 0 &&
            memcmp(pattern->sites, choice->sites, sizeof choice->sites) != 0) {
            CountyChoice other;
            memcpy(other.sites, pattern->sites, sizeof other.sites);
            contracts_best_places(pricer, &other);
            adds |= isfinite(other.cost) && contracts_add_choice(relaxation, subproblem, &other);
        }
    }
    return adds;
}

static PricingRound price_counties(ContractRelaxation *relaxation, const GenerationGoal *goal) {
    const Scope *scope = &relaxation->scope;
    double highest = relaxation->model->usual_price;
    PricingRound round = {0};
    double terms = 0;
    for (size_t r = 0; r < scope->row_count; r++) {
        double credit = credit_of(&scope->rows[r]->row, scope->rows[r]->price);
        highest = larger(highest, fabs(scope->rows[r]->price));
        round.cost -= credit;
        terms += fabs(credit);
    }
    round.bound = round.cost;
    relaxation->pricer.precision = larger(
        FINEST_PRICING, PRICING_SHARE * goal->precision * relaxation->model->usual_price / highest);
    relaxation->round++;
    contracts_spread_prices(relaxation);
    for (size_t z = 0; z < scope->zone_count; z++) {
        for (size_t n = 0; n < scope->zones[z]->count; n++) {
            Subproblem *subproblem = &scope->zones[z]->subproblems[n];
            CountyChoice choice;
            round.adds_columns |= price_county(relaxation, subproblem, &choice);
            if (isinf(choice.cost)) {
                return (PricingRound){.cost = INFINITY, .bound = choice.bound};
            }
            subproblem->trial_bound = choice.bound;
            round.cost += choice.cost;
            round.bound += choice.bound;
            terms += fabs(choice.bound);
        }
    }
    round.bound -= BOUND_ROUNDING * terms;
    return round;
}

static void move_centre(ContractRelaxation *relaxation, double bound) {
    const Scope *scope = &relaxation->scope;
    relaxation->bound = bound;
    for (size_t r = 0; r < scope->row_count; r++) {
        scope->rows[r]->centre = scope->rows[r]->price;
    }
    for (size_t z = 0; z < scope->zone_count; z++) {
        for (size_t n = 0; n < scope->zones[z]->count; n++) {
            scope->zones[z]->subproblems[n].bound = scope->zones[z]->subproblems[n].trial_bound;
        }
    }
}

/* `success` is the last step's gain as a share of what the master foresaw. */
static void adjust_widths(const ContractRelaxation *relaxation, double success) {
    double usual = relaxation->model->usual_price;
    double growth = success >= GROWTH * GOOD_STEP ? GROWTH * GROWTH : GROWTH;
    for (size_t r = 0; r < relaxation->scope.row_count; r++) {
        PricedRow *priced = relaxation->scope.rows[r];
        bool presses = priced->price == priced->centre - priced->width ||
                       priced->price == priced->centre + priced->width;
        if (success >= GOOD_STEP && presses) {
            priced->width = smaller(priced->width * growth, WIDEST * usual);
        } else if (success < 0 && relaxation->is_feasible) {
            priced->width *= SHRINKAGE;
        }
        priced->width = larger(priced->width, NARROWEST * larger(usual, fabs(priced->price)));
    }
}

static bool mixes_patterns(const Scope *scope) {
    for (size_t z = 0; z < scope->zone_count; z++) {
        for (size_t n = 0; n < scope->zones[z]->count; n++) {
            if (scope->zones[z]->subproblems[n].key->entry.weight < 1) {
                return true;
            }
        }
    }
    return false;
}

static void start(ContractRelaxation *relaxation, const Scope *scope, const GenerationGoal *goal) {
    Scope *active = &relaxation->scope;
    active->zones = scope->zones;
    active->zone_count = scope->zone_count;
    active->row_count = 0;
    for (size_t r = 0; r < scope->row_count; r++) {
        PricedRow *priced = scope->rows[r];
        priced->price = priced->centre = allowed_price(&priced->row, priced->centre);
        priced->width = goal->reach * larger(relaxation->model->usual_price, fabs(priced->centre));
        if (isfinite(priced->row.lower) || isfinite(priced->row.upper)) {
            active->rows[active->row_count++] = priced;
        }
    }
    for (size_t z = 0; z < scope->zone_count; z++) {
        for (size_t n = 0; n < scope->zones[z]->count; n++) {
            scope->zones[z]->subproblems[n].is_cut_short = false;
            contracts_sift_patterns(relaxation, &scope->zones[z]->subproblems[n]);
        }
    }
}

GenerationOutcome contracts_generate(ContractRelaxation *relaxation, const Scope *scope,
                                     const GenerationGoal *goal) {
    start(relaxation, scope, goal);
    PricingRound centre = price_counties(relaxation, goal);
    move_centre(relaxation, centre.bound);
    for (size_t round = 1; relaxation->bound < goal->cutoff; round++) {
        if (!goal->keep_going(goal->context)) {
            return GENERATION_STOPPED;
        }
        if (isinf(centre.cost)) {
            return GENERATION_STUCK;
        }
        double foreseen = contracts_master_solve(relaxation->simplex) - centre.cost;
        double gap = relaxation->objective - centre.cost;
        double tolerance = goal->precision * fabs(centre.cost) + goal->tolerance;
        if (round >= goal->most_rounds) {
            return relaxation->is_feasible ? GENERATION_MIXED : GENERATION_STUCK;
        }
        if (relaxation->is_feasible &&
            (gap <= tolerance ||
             (gap <= goal->early_stop * (goal->cutoff - relaxation->objective) &&
              mixes_patterns(scope)))) {
            return GENERATION_MIXED;
        }
        PricingRound trial = price_counties(relaxation, goal);
        double gain = trial.cost - centre.cost;

        bool was_foreseen = !trial.adds_columns || foreseen <= tolerance;
        adjust_widths(relaxation, was_foreseen ? 1 : gain / foreseen);
        if (gain > 0) {
            centre = trial;
            move_centre(relaxation, centre.bound);
        }
    }
    return GENERATION_CUT_OFF;
}
