#include "model/interval.h"

#include <math.h>
#include <stdlib.h>

static int ascending(const void *left, const void *right) {
    double a = *(const double *)left;
    double b = *(const double *)right;
    return (a > b) - (a < b);
}

/* n sorted draws cut the line into n + 1 parts, and a further draw is as likely in each. */
static double quantile(const double *sorted, size_t count, double probability) {
    double place = fmin(fmax(probability * (double)(count + 1) - 1, 0), (double)(count - 1));
    size_t below = (size_t)place;
    size_t above = (size_t)ceil(place);
    return sorted[below] + (place - (double)below) * (sorted[above] - sorted[below]);
}

Interval interval_of(double *values, size_t count, double level) {
    if (count == 0) {
        return (Interval){NAN, NAN};
    }
    qsort(values, count, sizeof *values, ascending);
    double tail = (1 - level) / 2;
    return (Interval){quantile(values, count, tail), quantile(values, count, 1 - tail)};
}

double median_of(double *values, size_t count) {
    qsort(values, count, sizeof *values, ascending);
    return count > 0 ? (values[(count - 1) / 2] + values[count / 2]) / 2 : NAN;
}
