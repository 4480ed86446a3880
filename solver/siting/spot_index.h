/* A k-d tree of spots. It puts them in an order in which neighbours lie together, so the m spots
 * in a circle are about the square root of m runs of that order, and are found in that time. */
#ifndef HAVEN_SOLVER_SITING_SPOT_INDEX_H
#define HAVEN_SOLVER_SITING_SPOT_INDEX_H

#include "base/arena.h"
#include "solver/siting/sphere.h"

#include <stdint.h>

typedef struct {
    Spot spot;
    size_t id; /* the caller's */
} IndexedSpot;

typedef struct SpotBox SpotBox;

typedef struct {
    const IndexedSpot *spots; /* in the index's order */
    size_t count;
    const SpotBox *boxes;
} SpotIndex;

/* The positions from `from` up to, and not including, `to`. */
typedef struct {
    uint32_t from;
    uint32_t to;
} Run;

typedef struct {
    size_t id;            /* SIZE_MAX if the index is empty */
    double squared_chord; /* then INFINITY */
} NearestSpot;

/* Reorders `spots`, and keeps them. */
SpotIndex spot_index_new(IndexedSpot *spots, size_t count, Arena *arena);

/* An index in which each location's id is its position in the list. */
SpotIndex spot_index_of_locations(const Location *locations, size_t count, Arena *arena);

NearestSpot spot_index_nearest(const SpotIndex *index, const Spot *spot);

/* To the nearest spot, or INFINITY. `id`, unless it is NULL, gets that spot's. */
double spot_index_miles(const SpotIndex *index, Location from, size_t *id);

/* Writes the runs of the spots within `reach`, a squared chord, in order and with gaps between
 * them, and returns how many. `runs` needs room for half of the spots, rounded up. */
size_t spot_index_within(const SpotIndex *index, const Spot *centre, double reach, Run *runs);

#endif
