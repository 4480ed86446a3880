#include "solver/siting/sphere.h"

#include <math.h>

static const double RADIANS_PER_DEGREE = M_PI / 180;

Spot spot_of(Location location) {
    double latitude = location.latitude * RADIANS_PER_DEGREE;
    double longitude = location.longitude * RADIANS_PER_DEGREE;
    double ring = cos(latitude);
    return (Spot){{ring * cos(longitude), ring * sin(longitude), sin(latitude)}};
}

double squared_chord_of_miles(double miles) {
    double chord = 2 * sin(fmin(miles / EARTH_MILES, M_PI) / 2);
    return chord * chord;
}

double miles_of_squared_chord(double squared) {
    double half_chord = sqrt(squared) / 2;
    return isinf(squared) ? INFINITY : 2 * EARTH_MILES * asin(half_chord < 1 ? half_chord : 1);
}
