/* An epidemic over the years of a series: where it starts, and its rates in each era. */
#ifndef HAVEN_MODEL_COURSE_H
#define HAVEN_MODEL_COURSE_H

#include "model/series.h"

enum {
    MAX_BREAKPOINTS = 6
};

typedef struct {
    size_t count;
    int years[MAX_BREAKPOINTS]; /* rising; each is the first year under new rates */
} Breakpoints;

/* Everything that decides a trajectory. */
typedef struct {
    int first_year;
    int deaths_counted_from; /* cumulative deaths leave out earlier years; or NO_YEAR */
    Compartments initial;    /* shares of the population in the first year */
    Breakpoints breakpoints;
    Rates eras[MAX_BREAKPOINTS + 1]; /* before the first breakpoint, and from each on */
} Course;

typedef struct {
    size_t count;
    Compartments shares[SERIES_MAX_YEARS]; /* at the end of each year, from the course's first */
} Trajectory;

/* The era whose rates lead from the end of the year before to the end of `year`. */
size_t course_era(const Course *course, int year);

/* Makes the susceptible the remainder of the initial shares. */
void course_fill_susceptible(Course *course);

/* The first `years` states, by the matrix exponential. This is what a search runs thousands of
 * times; what is reported comes from integrate_course(). */
void course_propagate(const Course *course, size_t years, Trajectory *trajectory);

/* The share of the population that died in year `step` alone, for a step from 1 on. */
static inline double trajectory_deaths(const Trajectory *trajectory, size_t step) {
    return trajectory->shares[step].of[CUMULATIVE_DEATHS] -
           trajectory->shares[step - 1].of[CUMULATIVE_DEATHS];
}

/* integrate.c: the continuous epidemic, integrated by SUNDIALS CVODES.
 *
 * Each call has a context of its own, so any thread may call at any time. An error inside CVODES
 * comes back as ERROR_INTERNAL, "integration_failed", with its message; nothing is printed. */

/* Fills states[0 .. steps], `step_years` apart, in the unit of `initial`. */
bool integrate_steps(const Rates *rates, const Compartments *initial, double step_years,
                     size_t steps, Compartments *states, Error *error);

/* The course's first `years` states. */
bool integrate_course(const Course *course, size_t years, Trajectory *trajectory, Error *error);

#endif
