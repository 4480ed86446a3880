#include "solver/lives/search/generation.h"

#include "solver/lives/search/shelf.h"
#include "solver/lives/search/sites.h"

#include <math.h>
#include <string.h>

/* Taken off a bound, as a share of the terms that it is summed from. */
static const double ROUNDING = 1e-13;

static const double FINEST_PRICING = 1e-14;
static const double PRICING_SHARE = 0.01; /* of the goal's precision */

/* A step is good if it gains this share of what the master foresaw. */
static const double GOOD_STEP = 0.3;
static const double FINE_STEP = 0.9;
static const double GROWTH = 3;
static const double SHRINKAGE = 0.6;
/* Of a range, as multiples of the usual price. */
static const double NARROWEST = 1e-6;
static const double WIDEST = 1e30;

void lives_generation_start(Generation *generation, const Model *model, size_t spare,
                            size_t spare_each) {
    Pool *pool = &generation->pool;
    *pool = lives_pool_new(model, spare, spare_each);
    generation->master = lives_master_new(pool);
    generation->centre = ARENA_NEW(&pool->arena, double, pool->row_capacity);
    generation->widths = ARENA_NEW(&pool->arena, double, pool->row_capacity);
    generation->county_bounds = ARENA_NEW(&pool->arena, double, model->area_count);
    generation->latest_bounds = ARENA_NEW(&pool->arena, double, model->area_count);
    for (size_t r = 0; r < model->row_count; r++) {
        const Row *row = &model->rows[r];
        bool is_last = row->last_year + 1 == model->years;
        if (row->kind == LIVES_RULE_BUDGET && (is_last || !model->problem->carry_forward)) {
            generation->centre[r] = generation->pool.model->usual_price;
        }
    }
}

void lives_generation_free(Generation *generation) {
    lives_master_free(&generation->master);
    lives_pool_free(&generation->pool);
}

/* A county's precision is a share of its charges, which can dwarf the objective. */
static double pricing_precision(const Generation *generation, const Goal *goal) {
    double usual = generation->pool.model->usual_price;
    double highest = usual;
    for (size_t r = 0; r < generation->pool.row_count; r++) {
        highest = greater(highest, fabs(generation->master.simplex.prices[r]));
    }
    return greater(FINEST_PRICING,
                   PRICING_SHARE * (goal->precision * usual + goal->tolerance) / highest);
}

/* Offers the pool each county's best choice, and sums them as a bound. */
static Priced price_counties(Generation *generation, const Goal *goal) {
    Pool *pool = &generation->pool;
    const double *prices = generation->master.simplex.prices;
    double patients[MAX_PATIENT_CELLS];
    Charges charges;
    Pricing pricing = {.model = pool->model, .precision = pricing_precision(generation, goal)};
    double bound = pool->model->past_objective;
    double size = fabs(bound);
    double unproven = 0;
    pool->round++;
    for (size_t i = 0; i < pool->shelf_count; i++) {
        Shelf *shelf = &pool->shelves[i];
        Choice choice = {.patients = patients};
        memcpy(choice.sites, shelf->last_sites, sizeof choice.sites);
        lives_shelf_charges(pool, shelf, prices, &charges);
        lives_pricing_start(&pricing, shelf->area, &charges);
        Priced priced = lives_best_sites(&pricing, &shelf->box, &choice);
        if (isinf(priced.cost)) {
            return priced;
        }
        memcpy(shelf->last_sites, choice.sites, sizeof choice.sites);
        lives_shelf_offer(pool, shelf, &choice, prices);
        generation->latest_bounds[i] = priced.bound;
        bound += priced.bound;
        unproven += priced.cost - priced.bound;
        size += fabs(priced.bound);
    }
    for (size_t r = 0; r < pool->row_count; r++) {
        double credit = bounds_worth(pool->bounds[r], prices[r]);
        bound -= credit;
        size += fabs(credit);
    }
    bound -= ROUNDING * size;
    return (Priced){.cost = bound + unproven, .bound = bound};
}

static void move_centre(Generation *generation, Priced priced) {
    double *spare = generation->county_bounds;
    generation->county_bounds = generation->latest_bounds;
    generation->latest_bounds = spare;
    generation->bound = priced.bound;
    generation->value = priced.cost;
    memcpy(generation->centre, generation->master.simplex.prices,
           generation->pool.row_count * sizeof(double));
}

static Interval allowed_prices(Interval bounds) {
    return (Interval){isfinite(bounds.least) ? -INFINITY : 0, isfinite(bounds.most) ? INFINITY : 0};
}

static void set_ranges(Generation *generation) {
    for (size_t r = 0; r < generation->pool.row_count; r++) {
        Interval allowed = allowed_prices(generation->pool.bounds[r]);
        generation->master.ranges[r] =
            (Interval){clamped(generation->centre[r] - generation->widths[r], allowed),
                       clamped(generation->centre[r] + generation->widths[r], allowed)};
    }
}

/* `success` is the last step's gain as a share of what the master foresaw. */
static void adjust_widths(Generation *generation, double success) {
    double usual = generation->pool.model->usual_price;
    double growth = success >= FINE_STEP ? GROWTH * GROWTH : GROWTH;
    const Master *master = &generation->master;
    for (size_t r = 0; r < generation->pool.row_count; r++) {
        double price = master->simplex.prices[r];
        double *width = &generation->widths[r];
        bool presses =
            price == generation->centre[r] - *width || price == generation->centre[r] + *width;
        if (success >= GOOD_STEP && presses) {
            *width = lesser(*width * growth, WIDEST * usual);
        } else if (success < 0) {
            *width *= SHRINKAGE;
        }
        *width = greater(*width, NARROWEST * greater(usual, fabs(price)));
    }
}

static bool has_split(const Pool *pool) {
    for (size_t i = 0; i < pool->shelf_count; i++) {
        if (shelf_is_split(&pool->shelves[i])) {
            return true;
        }
    }
    return false;
}

static double tolerance(const Generation *generation, const Goal *goal) {
    const double nothing = 1e-11; /* of the usual price, for an objective near 0 */
    return goal->precision * fabs(generation->bound) + goal->tolerance +
           nothing * generation->pool.model->usual_price;
}

static bool is_close_enough(const Generation *generation, const Goal *goal, size_t round) {
    double objective = generation->master.objective;
    double gap = objective - generation->value;
    return gap <= tolerance(generation, goal) || round >= goal->patience ||
           (gap <= goal->haste * (goal->cutoff - objective) && has_split(&generation->pool));
}

NodeOutcome lives_generate(Generation *generation, const Goal *goal) {
    Pool *pool = &generation->pool;
    Master *master = &generation->master;

    lives_pool_sift(pool);
    for (size_t r = 0; r < pool->row_count; r++) {
        generation->centre[r] = clamped(generation->centre[r], allowed_prices(pool->bounds[r]));
        generation->widths[r] =
            goal->reach * greater(generation->pool.model->usual_price, fabs(generation->centre[r]));
        master->simplex.prices[r] = generation->centre[r];
    }
    move_centre(generation, price_counties(generation, goal));

    for (size_t round = 0; round < goal->most_rounds; round++) {
        if (generation->bound >= goal->cutoff) {
            return NODE_CUT_OFF;
        }
        if (!goal->keep_going(goal->context, generation->bound)) {
            return NODE_STOPPED;
        }
        set_ranges(generation);
        lives_master_solve(master);
        if (master->is_feasible && is_close_enough(generation, goal, round)) {
            return NODE_MIXED;
        }
        double foreseen = master->value - generation->value;
        size_t additions = pool->additions;
        Priced priced = price_counties(generation, goal);
        double gain = priced.cost - generation->value;
        bool was_exact = pool->additions == additions;

        bool is_settled = was_exact || foreseen <= tolerance(generation, goal);
        adjust_widths(generation, is_settled ? 1 : gain / foreseen);
        if (gain > 0) {
            move_centre(generation, priced);
        }
    }
    return NODE_STUCK;
}
