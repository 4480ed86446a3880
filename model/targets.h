/* The observed cells of a series, weighted as the loss weighs them. */
#ifndef HAVEN_MODEL_TARGETS_H
#define HAVEN_MODEL_TARGETS_H

#include "model/course.h"

/* A quantity is a compartment, or this. */
enum {
    YEARLY_DEATHS = COMPARTMENT_COUNT,
    QUANTITY_COUNT,
    MAX_TARGETS = QUANTITY_COUNT * SERIES_MAX_YEARS,
};

typedef enum {
    YEARLY_DEATHS_IN_GAPS, /* only where the cumulative count is missing: the paper's loss */
    YEARLY_DEATHS_ALWAYS,  /* a cumulative count alone says little about the latest rate */
} YearlyDeaths;

typedef struct {
    size_t step; /* years since the first */
    int quantity;
    double share;
    double weight; /* 1 / the mean of the quantity's observed shares */
} Target;

typedef struct {
    size_t years;
    size_t count;
    Target items[MAX_TARGETS]; /* by quantity, then by year */
} Targets;

void targets_of(const Series *series, YearlyDeaths yearly, Targets *targets);

/* NAN where the series lacks it. */
double observed_share(const Series *series, int quantity, size_t step);

static inline double modelled_share(const Trajectory *trajectory, int quantity, size_t step) {
    return quantity == YEARLY_DEATHS ? trajectory_deaths(trajectory, step)
                                     : trajectory->shares[step].of[quantity];
}

static inline double target_residual(const Target *target, const Trajectory *trajectory) {
    double modelled = modelled_share(trajectory, target->quantity, target->step);
    return (modelled - target->share) * target->weight;
}

double targets_loss(const Targets *targets, const Trajectory *trajectory);

/* One quantity's part of the loss. */
typedef struct {
    double loss;
    double cells;
} Misfit;

Misfit targets_misfit(const Targets *targets, int quantity, const Trajectory *trajectory);

#endif
