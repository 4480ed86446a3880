#include "solver/termination.h"

const char *const TERMINATION_NAMES[] = {
    [TERMINATION_OPTIMAL] = "optimal",
    [TERMINATION_TIME_LIMIT] = "time_limit",
    [TERMINATION_CANCELLED] = "cancelled",
    [TERMINATION_RELAXATION_SOLVED] = "relaxation_solved",
    [TERMINATION_PRECISION_LIMIT] = "precision_limit",
};
