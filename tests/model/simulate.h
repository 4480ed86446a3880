/* Series from an epidemic with known rates. The equations are written out here and integrated by
 * Runge-Kutta, so nothing is shared with the code under test. */
#ifndef HAVEN_TESTS_MODEL_SIMULATE_H
#define HAVEN_TESTS_MODEL_SIMULATE_H

#include "base/random.h"
#include "model/course.h"

#define SIMULATED_POPULATION 5e6

enum {
    SIMULATED_FIRST_YEAR = 2000,
    SIMULATED_YEARS = 21,
};

/* A state much like the study's, with constant rates. */
Course typical_course(void);

/* The same with mu changed to `mu` from `year` on. Years are added in rising order. */
Course with_mu_from(Course course, int year, double mu);

Compartments simulate_years(const Rates *rates, Compartments state, double years);

/* The course's exact counts. */
Series simulate_series(const Course *course, size_t years);

double simulate_normal(Random *random);

/* Multiplies each count of the living, and each year's deaths, by an error with a mean of 1. */
void add_noise(Series *series, double spread, double persistence, Random *random);

/* Removes a compartment's counts from `first` to `last`. */
void blank(Series *series, Compartment compartment, int first, int last);

/* Leaves surveys of illicit use and of the disorder in only the first year and the last four. */
void blank_like_the_study(Series *series);

#endif
