#include "plan/geography.h"

#include "base/memory.h"
#include "solver/siting/spot_index.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    double svi;
    size_t county;
} Ranked;

bool counties_have_centres(const PlanCounty *counties, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (isnan(counties[i].latitude)) {
            return false;
        }
    }
    return true;
}

double *miles_between_centres(const PlanCounty *counties, size_t count, const int *added) {
    Arena arena = {0};
    Location *sites = ARENA_NEW(&arena, Location, count);
    size_t site_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (counties[i].facilities + (added != NULL ? added[i] : 0) > 0) {
            sites[site_count++] = (Location){counties[i].latitude, counties[i].longitude};
        }
    }
    SpotIndex index = spot_index_of_locations(sites, site_count, &arena);
    double *miles = allocate(count, sizeof *miles);
    for (size_t i = 0; i < count; i++) {
        miles[i] =
            spot_index_miles(&index, (Location){counties[i].latitude, counties[i].longitude}, NULL);
    }
    arena_free(&arena);
    return miles;
}

static int compare_from_highest(const void *left, const void *right) {
    double a = ((const Ranked *)left)->svi;
    double b = ((const Ranked *)right)->svi;
    return (a < b) - (a > b);
}

double *vulnerability_ranks(const PlanCounty *counties, size_t count) {
    Ranked *order = allocate(count, sizeof *order);
    for (size_t i = 0; i < count; i++) {
        order[i] = (Ranked){counties[i].svi, i};
    }
    qsort(order, count, sizeof *order, compare_from_highest);

    double *ranks = allocate(count, sizeof *ranks);
    size_t higher = 0;
    for (size_t place = 0; place < count; place++) {
        if (order[place].svi < order[higher].svi) {
            higher = place;
        }
        ranks[order[place].county] = (double)higher / (double)count;
    }
    free(order);
    return ranks;
}
