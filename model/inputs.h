/* The inputs that an error of the model can blame, as the `input` of its places. */
#ifndef HAVEN_MODEL_INPUTS_H
#define HAVEN_MODEL_INPUTS_H

#include "model/epidemic.h"

typedef enum {
    INPUT_NONE,
    /* Of a fit. */
    INPUT_FIRST_YEAR,
    INPUT_LAST_YEAR,
    INPUT_BREAKPOINTS,
    /* Of a start. */
    INPUT_START_YEAR,
    INPUT_START_PEOPLE,
    INPUT_ANCHOR,
    INPUT_PEOPLE_IN,                                  /* plus a Compartment */
    INPUT_RATE = INPUT_PEOPLE_IN + COMPARTMENT_COUNT, /* plus a Rate */
    MODEL_INPUTS_END = INPUT_RATE + RATE_COUNT
} ModelInput;

#endif
