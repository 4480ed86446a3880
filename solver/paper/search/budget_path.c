/* A dynamic programme over convex functions.
 *
 * Let F_k(b) be the least cost of periods 0..k with a budget of at most b in period k. It is
 * convex and piecewise linear, and flat above its minimiser, so it is known from its kinks. The
 * next period allows any earlier budget up to b + max_cut, which slides every kink down by one cut.
 * Adding that period's own cost, and flattening the part that then rises, gives F_k+1. */
#include "solver/paper/search/budget_path.h"

#include <assert.h>
#include <math.h>

typedef struct {
    double level; /* dollars, in `period` */
    double period;
    double rise; /* of the slope, from below the kink to above it */
} Kink;

typedef struct {
    Kink items[MAX_PERIODS * (MAX_BENDS + 1)]; /* lowest first */
    size_t count;
    double max_cut;
} Kinks;

static inline const TreatingCurve *curve_for(const Option *option, double treating_worth) {
    return treating_worth >= 0 ? &option->most : &option->least;
}

static inline double curve_at(const TreatingCurve *curve, double dollars) {
    double value = curve->intercept + curve->slope * dollars;
    for (size_t i = 0; i < curve->bend_count && dollars > curve->bend_at[i]; i++) {
        value += curve->bend_by[i] * (dollars - curve->bend_at[i]);
    }
    return value;
}

double treating_dollars(const Option *option, double dollars, double treating_worth) {
    return curve_at(curve_for(option, treating_worth), dollars);
}

static inline double period_cost(const Option *option, const PathPrices *prices, size_t period,
                                 double dollars) {
    double worth = prices->treating_worth[period];
    return prices->dollar_cost[period] * dollars -
           worth * curve_at(curve_for(option, worth), dollars);
}

static inline double level_in(const Kinks *kinks, size_t index, double period) {
    const Kink *kink = &kinks->items[index];
    return kink->level - (period - kink->period) * kinks->max_cut;
}

static void insert_kink(Kinks *kinks, Kink kink) {
    size_t place = kinks->count++;
    while (place > 0 && level_in(kinks, place - 1, kink.period) > kink.level) {
        kinks->items[place] = kinks->items[place - 1];
        place--;
    }
    kinks->items[place] = kink;
}

/* Walks down from the ceiling, where the slope is `slope`, to the lowest minimiser. */
static inline double flatten(Kinks *kinks, const Option *option, double period, double slope) {
    double level = option->ceiling;
    while (slope >= 0) {
        if (kinks->count == 0) {
            return option->floor;
        }
        kinks->count--;
        level = level_in(kinks, kinks->count, period);
        if (level <= option->floor) {
            kinks->count = 0;
            return option->floor;
        }
        slope -= kinks->items[kinks->count].rise;
    }
    kinks->items[kinks->count++] = (Kink){level, period, -slope};
    return level;
}

/* Whether a period's cost is a constant times its budget. Nearly all the time goes to this case. */
static inline bool is_proportional(const Option *option, const PathPrices *prices) {
    return prices->treating_pays && option->most.bend_count == 0 && option->most.intercept == 0;
}

/* Adds a period's bends to the kinks, and returns its slope at the ceiling. */
static double add_bends(Kinks *kinks, const Option *option, const PathPrices *prices, size_t k) {
    double worth = prices->treating_worth[k];
    const TreatingCurve *curve = curve_for(option, worth);
    double slope = prices->dollar_cost[k] - worth * curve->slope;
    for (size_t i = 0; i < curve->bend_count; i++) {
        Kink bend = {curve->bend_at[i], (double)k, -worth * curve->bend_by[i]};
        insert_kink(kinks, bend);
        slope += bend.rise;
    }
    return slope;
}

__attribute__((always_inline)) static inline double find_path(const Option *option,
                                                              const PathPrices *prices,
                                                              bool proportional,
                                                              double *restrict budget) {
    Kinks kinks;
    kinks.count = 0;
    kinks.max_cut = prices->max_cut;
    double slopes[MAX_PERIODS];
    double period = 0;
    for (size_t k = 0; k < prices->periods; k++) {
        slopes[k] = proportional
                        ? prices->dollar_cost[k] - prices->treating_worth[k] * option->most.slope
                        : add_bends(&kinks, option, prices, k);
        budget[k] = flatten(&kinks, option, period++, slopes[k]);
    }

    double cost = 0;
    double highest = option->ceiling;
    for (size_t k = prices->periods; k-- > 0;) {
        budget[k] = budget[k] < highest ? budget[k] : highest;
        cost += proportional ? slopes[k] * budget[k] : period_cost(option, prices, k, budget[k]);
        highest = budget[k] + prices->max_cut;
    }
    return cost;
}

double cheapest_path(const Option *option, const PathPrices *prices, double *budget) {
    assert(option->floor <= option->ceiling && option->ceiling < INFINITY);
    /* A constant argument lets the compiler make a copy for each case. */
    return is_proportional(option, prices) ? find_path(option, prices, true, budget)
                                           : find_path(option, prices, false, budget);
}

static double cheapest_period(const Option *option, const PathPrices *prices, size_t period) {
    double worth = prices->treating_worth[period];
    const TreatingCurve *curve = curve_for(option, worth);
    double slope = prices->dollar_cost[period] - worth * curve->slope;
    double dollars = option->floor;
    for (size_t i = 0; i < curve->bend_count && slope < 0; i++) {
        dollars = curve->bend_at[i];
        slope -= worth * curve->bend_by[i];
    }
    return period_cost(option, prices, period, slope < 0 ? option->ceiling : dollars);
}

double path_cost_bound(const Option *option, const PathPrices *prices) {
    if (!is_proportional(option, prices)) {
        double cost = 0;
        for (size_t k = 0; k < prices->periods; k++) {
            cost += cheapest_period(option, prices, k);
        }
        return cost;
    }
    double slopes = 0;
    double steepness = 0;
    for (size_t k = 0; k < prices->periods; k++) {
        double slope = prices->dollar_cost[k] - prices->treating_worth[k] * option->most.slope;
        slopes += slope;
        steepness += fabs(slope);
    }
    /* Rising slopes stay at the floor, and falling ones go to the ceiling. */
    return (slopes + steepness) / 2 * option->floor + (slopes - steepness) / 2 * option->ceiling;
}
