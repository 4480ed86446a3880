/* The continuous epidemic, integrated by SUNDIALS CVODES.
 *
 * Each call has a context of its own, so any thread may call at any time. An error inside CVODES
 * comes back as ERROR_INTERNAL, "integration_failed", with its message; nothing is printed. */
#ifndef HAVEN_MODEL_INTEGRATE_H
#define HAVEN_MODEL_INTEGRATE_H

#include "model/course.h"

/* Fills states[0 .. steps], `step_years` apart, in the unit of `initial`. */
bool integrate_steps(const Rates *rates, const Compartments *initial, double step_years,
                     size_t steps, Compartments *states, Error *error);

/* The course's first `years` states. */
bool integrate_course(const Course *course, size_t years, Trajectory *trajectory, Error *error);

#endif
