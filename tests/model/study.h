/* The study's 42 states, for tests and benchmarks. They are read from the folder that
 * HAVEN_SHARED_DATA names, or else from ../shared/data. */
#ifndef HAVEN_TESTS_MODEL_STUDY_H
#define HAVEN_TESTS_MODEL_STUDY_H

#include "model/series.h"

enum {
    STUDY_STATE_COUNT = 42,
    STUDY_MAX_COLUMNS = 12,
};

typedef struct {
    char id[3];
    Series series;
} StudyState;

/* STUDY_STATE_COUNT states, to be released with free(). NULL where the data is absent. */
StudyState *study_load(void);

/* The numbers after the state's id in its row of a file such as "expected/fits.csv". */
bool study_read_row(const char *file, const char *id, double numbers[STUDY_MAX_COLUMNS]);

/* Reorders `values`. */
double median_of(double *values, size_t count);

#endif
