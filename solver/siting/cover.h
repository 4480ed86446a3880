/* A siting without its geometry: demands that have a weight, and columns that cover them.
 *
 * A demand is a home at one radius that no open site reaches, and a column is a candidate. Demands
 * are in a spatial index's order, so a column is a few runs of them. With running totals over the
 * demands, a column's sum costs one subtraction a run, however many homes it covers. */
#ifndef HAVEN_SOLVER_SITING_COVER_H
#define HAVEN_SOLVER_SITING_COVER_H

#include "solver/siting/problem.h"
#include "solver/siting/spot_index.h"

typedef struct {
    size_t candidate;
    size_t group;
    const Run *runs;
    size_t run_count;
    double weight; /* of all its demands */
} CoverColumn;

typedef struct {
    double *weights;
    size_t demand_count;
    CoverColumn *columns; /* by group, and then by candidate */
    size_t column_count;
    size_t *quotas; /* the most columns that each group may open */
    size_t group_count;
    double tolerance; /* sums of weights that differ by less are equal */
} Cover;

/* A problem's places on the sphere. */
typedef struct {
    const SitingProblem *problem;
    Spot *homes;
    Spot *candidates;
    double *to_open; /* each home's squared chord to the nearest site that is open in any case */
} Geometry;

/* Only the existing sites are open. */
Geometry geometry_new(const SitingProblem *problem, Arena *arena);

/* Takes the kept candidates to be open too. */
void geometry_open_kept(Geometry *geometry, Arena *arena);

/* The mean, over the radii, of the weight in reach of the open sites. */
double geometry_weight_in_reach(const Geometry *geometry);

/* With `kept_are_open`, kept candidates get no column and come off the quotas. Fails with
 * ERROR_INVALID ("siting_too_large"). */
bool cover_build(const Geometry *geometry, bool kept_are_open, Arena *arena, Cover *cover,
                 Error *error);

/* How many pairs of a column and a demand that it covers. */
size_t cover_entry_count(const Cover *cover);

/* Fills `count` + 1 totals, of the values before each position. */
void running_totals(const double *values, size_t count, double *totals);

static inline double column_sum(const CoverColumn *column, const double *totals) {
    double sum = 0;
    for (size_t r = 0; r < column->run_count; r++) {
        sum += totals[column->runs[r].to] - totals[column->runs[r].from];
    }
    return sum;
}

#endif
