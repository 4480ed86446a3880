#include "tests/model/study.h"

#include "base/memory.h"
#include "base/text.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LINE_SIZE = 512
};

/* Opened past its line of headings. */
static FILE *open_table(const char *file) {
    const char *folder = getenv("HAVEN_SHARED_DATA");
    char path[PATH_MAX];
    text_format(path, sizeof path, "%s/%s", folder != NULL ? folder : "../shared/data", file);
    FILE *stream = fopen(path, "r");
    char headings[LINE_SIZE];
    if (stream != NULL && fgets(headings, sizeof headings, stream) == NULL) {
        fclose(stream);
        return NULL;
    }
    return stream;
}

static bool read_row(FILE *stream, char id[3], double numbers[STUDY_MAX_COLUMNS]) {
    char line[LINE_SIZE];
    if (fgets(line, sizeof line, stream) == NULL) {
        return false;
    }
    char *rest = line;
    text_format(id, 3, "%s", strsep(&rest, ","));
    for (size_t i = 0; i < STUDY_MAX_COLUMNS; i++) {
        char *cell = strsep(&rest, ",");
        char *end = cell;
        double number = cell != NULL ? strtod(cell, &end) : NAN;
        numbers[i] = end != cell ? number : NAN;
    }
    return true;
}

StudyState *study_load(void) {
    FILE *stream = open_table("study/series.csv");
    if (stream == NULL) {
        return NULL;
    }
    StudyState *states = allocate(STUDY_STATE_COUNT, sizeof *states);
    size_t count = 0;
    char id[3];
    double cells[STUDY_MAX_COLUMNS];
    Error error = {0};
    while (read_row(stream, id, cells)) {
        if (count == 0 || strcmp(id, states[count - 1].id) != 0) {
            if (count == STUDY_STATE_COUNT) {
                break;
            }
            memcpy(states[count++].id, id, sizeof id);
        }
        SeriesRow row = series_blank_row((int)cells[0]);
        row.population = cells[1];
        memcpy(&row.people.of[PRESCRIBED], &cells[2], (COMPARTMENT_COUNT - 1) * sizeof cells[0]);
        if (!series_append(&states[count - 1].series, &row, &error)) {
            fprintf(stderr, "%s: %s\n", id, error.detail);
            abort();
        }
    }
    fclose(stream);
    return states;
}

bool study_read_row(const char *file, const char *id, double numbers[STUDY_MAX_COLUMNS]) {
    FILE *stream = open_table(file);
    if (stream == NULL) {
        return false;
    }
    char row_id[3];
    bool found = false;
    while (!found && read_row(stream, row_id, numbers)) {
        found = strcmp(row_id, id) == 0;
    }
    fclose(stream);
    return found;
}

static int ascending(const void *left, const void *right) {
    double a = *(const double *)left;
    double b = *(const double *)right;
    return (a > b) - (a < b);
}

double median_of(double *values, size_t count) {
    qsort(values, count, sizeof *values, ascending);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}
