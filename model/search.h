/* Least squares over a course's unknowns, by MINPACK's Levenberg-Marquardt. */
#ifndef HAVEN_MODEL_SEARCH_H
#define HAVEN_MODEL_SEARCH_H

#include "model/fit_state.h"
#include "model/targets.h"

enum {
    MAX_UNKNOWNS = FITTED_RATE_COUNT * (MAX_BREAKPOINTS + 1) + COMPARTMENT_COUNT
};

/* A rate over some eras, or an initial share. It stays in [0, ceiling). */
typedef struct {
    bool is_rate;
    int index; /* a Rate or a Compartment */
    size_t first_era;
    size_t last_era;
    double typical; /* its order of size */
    double ceiling;
} Unknown;

typedef struct {
    const Targets *targets;
    Unknown unknowns[MAX_UNKNOWNS];
    size_t count;
} FitSearch;

/* A search stops when a step lowers the loss by less than this share of it. */
#define FINE_TOLERANCE 1e-10
#define ROUGH_TOLERANCE 1e-4

/* What a fit with these settings aims at in `data`: with breakpoints, yearly deaths as well. */
void fit_targets(const Fit *fit, const Series *data, Targets *targets);

/* The unknowns that fit_prepare() left open, for a course with this many breakpoints. */
FitSearch search_for(const Fit *fit, size_t breakpoint_count, const Targets *targets);

/* The same search with one unknown held where the course has it. */
FitSearch search_without(const FitSearch *search, size_t held);

double unknown_get(const Unknown *unknown, const Course *course);
void unknown_set(const Unknown *unknown, double value, Course *course);

/* Moves `course` downhill to a minimum, and returns the loss there. */
double search_descend(const FitSearch *search, double tolerance, Course *course);

/* Descends finely, and makes exactly 0 each rate whose minimum lies on that bound. */
double search_polish(const FitSearch *search, Course *course);

#endif
