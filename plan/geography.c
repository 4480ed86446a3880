#include "plan/geography.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

static const double EARTH_RADIUS_MILES = 3958.7613;
static const double RADIANS_PER_DEGREE = M_PI / 180;

/* On the unit sphere, where the nearest by chord is the nearest by great circle. */
typedef struct {
    double x;
    double y;
    double z;
} Point;

typedef struct {
    double svi;
    size_t county;
} Ranked;

static Point point_of(const PlanCounty *county) {
    double latitude = county->latitude * RADIANS_PER_DEGREE;
    double longitude = county->longitude * RADIANS_PER_DEGREE;
    return (Point){cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude)};
}

static double square(double value) {
    return value * value;
}

static double squared_chord(Point a, Point b) {
    return square(a.x - b.x) + square(a.y - b.y) + square(a.z - b.z);
}

static int compare_from_south(const void *left, const void *right) {
    double a = ((const Point *)left)->z;
    double b = ((const Point *)right)->z;
    return (a > b) - (a < b);
}

static size_t count_south_of(const Point *sites, size_t count, Point point) {
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        if (sites[middle].z < point.z) {
            low = middle + 1;
        } else {
            count = middle;
        }
    }
    return low;
}

/* Walks north and south from the point's own latitude, until latitude alone is too far. */
static double miles_to_nearest(const Point *sites, size_t count, Point point) {
    size_t south = count_south_of(sites, count, point);
    double best = INFINITY;
    for (size_t s = south; s < count && square(sites[s].z - point.z) < best; s++) {
        best = fmin(best, squared_chord(sites[s], point));
    }
    for (size_t s = south; s > 0 && square(sites[s - 1].z - point.z) < best; s--) {
        best = fmin(best, squared_chord(sites[s - 1], point));
    }
    return count == 0 ? INFINITY : 2 * EARTH_RADIUS_MILES * asin(fmin(1, sqrt(best) / 2));
}

bool counties_have_centres(const PlanCounty *counties, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (isnan(counties[i].latitude)) {
            return false;
        }
    }
    return true;
}

static bool has_facility(const PlanCounty *counties, const int *added, size_t county) {
    return counties[county].facilities + (added != NULL ? added[county] : 0) > 0;
}

double *miles_between_centres(const PlanCounty *counties, size_t count, const int *added) {
    Point *sites = allocate(count, sizeof *sites);
    size_t site_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (has_facility(counties, added, i)) {
            sites[site_count++] = point_of(&counties[i]);
        }
    }
    qsort(sites, site_count, sizeof *sites, compare_from_south);

    double *miles = allocate(count, sizeof *miles);
    for (size_t i = 0; i < count; i++) {
        if (!has_facility(counties, added, i)) {
            miles[i] = miles_to_nearest(sites, site_count, point_of(&counties[i]));
        }
    }
    free(sites);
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
