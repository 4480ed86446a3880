#include "model/course.h"

#include <math.h>

/* With no compartment losing more than this share in a step, these many terms of the series for
 * exp() leave an error near that of rounding. */
static const double LARGEST_OUTFLOW = 0.25;
enum {
    TAYLOR_TERMS = 11,
    MAX_HALVINGS = 60,
};

/* Where the people of each compartment are after some time. */
typedef struct {
    Compartments from[COMPARTMENT_COUNT];
} Transition;

static inline Compartments carry(const Transition *transition, const Compartments *state) {
    Compartments next = {{0}};
#pragma GCC unroll 6
    for (int from = 0; from < COMPARTMENT_COUNT; from++) {
#pragma GCC unroll 6
        for (int to = 0; to < COMPARTMENT_COUNT; to++) {
            next.of[to] += state->of[from] * transition->from[from].of[to];
        }
    }
    return next;
}

static Transition twice(const Transition *transition) {
    Transition doubled;
    for (int from = 0; from < COMPARTMENT_COUNT; from++) {
        doubled.from[from] = carry(transition, &transition->from[from]);
    }
    return doubled;
}

/* I + years × T M, which is one step of Horner's rule. M has only nine flows. */
static Transition horner_step(const Transition *inner, const Rates *rates, double years) {
    Transition outer = {0};
    for (int rate = 0; rate < RATE_COUNT; rate++) {
        const Flow *flow = &FLOWS[rate];
        double share = years * rates->of[rate];
#pragma GCC unroll 6
        for (int c = 0; c < COMPARTMENT_COUNT; c++) {
            outer.from[flow->from].of[c] +=
                share * (inner->from[flow->to].of[c] - inner->from[flow->from].of[c]);
        }
    }
    for (int c = 0; c < COMPARTMENT_COUNT; c++) {
        outer.from[c].of[c] += 1;
    }
    return outer;
}

static int halvings_needed(const Rates *rates) {
    Compartments outflow = {{0}};
    double fastest = 0;
    for (int rate = 0; rate < RATE_COUNT; rate++) {
        double *sum = &outflow.of[FLOWS[rate].from];
        *sum += rates->of[rate];
        fastest = *sum > fastest ? *sum : fastest;
    }
    int halvings = 0;
    while (fastest > LARGEST_OUTFLOW && halvings < MAX_HALVINGS) {
        fastest /= 2;
        halvings++;
    }
    return halvings;
}

/* exp(M), by scaling and squaring. */
static Transition one_year(const Rates *rates) {
    int halvings = halvings_needed(rates);
    double step = ldexp(1, -halvings);
    Transition transition = {0};
    for (int c = 0; c < COMPARTMENT_COUNT; c++) {
        transition.from[c].of[c] = 1;
    }
    for (int term = TAYLOR_TERMS; term > 0; term--) {
        transition = horner_step(&transition, rates, step / term);
    }
    for (int i = 0; i < halvings; i++) {
        transition = twice(&transition);
    }
    return transition;
}

size_t course_era(const Course *course, int year) {
    size_t era = 0;
    while (era < course->breakpoints.count && course->breakpoints.years[era] <= year) {
        era++;
    }
    return era;
}

void course_fill_susceptible(Course *course) {
    course->initial.of[SUSCEPTIBLE] = fmax(0, 1 - compartments_counted(&course->initial));
}

void course_propagate(const Course *course, size_t years, Trajectory *trajectory) {
    Transition transitions[MAX_BREAKPOINTS + 1];
    for (size_t era = 0; era <= course->breakpoints.count; era++) {
        transitions[era] = one_year(&course->eras[era]);
    }
    Compartments state = course->initial;
    trajectory->count = years;
    trajectory->shares[0] = state;
    for (size_t step = 1; step < years; step++) {
        int year = course->first_year + (int)step;
        state = carry(&transitions[course_era(course, year)], &state);
        if (year < course->deaths_counted_from) {
            state.of[CUMULATIVE_DEATHS] = 0;
        }
        trajectory->shares[step] = state;
    }
}
