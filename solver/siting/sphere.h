/* Great-circle distances, worked out from straight chords through the unit sphere. A chord grows
 * with the arc, so comparing distances needs no trigonometry. */
#ifndef HAVEN_SOLVER_SITING_SPHERE_H
#define HAVEN_SOLVER_SITING_SPHERE_H

#include <stddef.h>

#define EARTH_MILES 3958.8

enum {
    AXES = 3
};

typedef struct {
    double latitude; /* degrees */
    double longitude;
} Location;

typedef struct {
    double on[AXES];
} Spot;

Spot spot_of(Location location);

static inline double squared_chord(const Spot *a, const Spot *b) {
    double x = a->on[0] - b->on[0];
    double y = a->on[1] - b->on[1];
    double z = a->on[2] - b->on[2];
    return x * x + y * y + z * z;
}

double squared_chord_of_miles(double miles);

/* INFINITY stays INFINITY. */
double miles_of_squared_chord(double squared);

#endif
