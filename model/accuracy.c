#include "model/fit.h"

#include <math.h>

static const double PERCENT = 100;

static double mean_percent(double sum, int count) {
    return count > 0 ? PERCENT * sum / count : NAN;
}

Accuracy accuracy_of(const Series *data, const Trajectory *trajectory) {
    Accuracy accuracy;
    for (Compartment c = SUSCEPTIBLE; c < COMPARTMENT_COUNT; c++) {
        double misses = 0;
        double relative_misses = 0;
        int observed = 0;
        int positive = 0;
        for (size_t step = 0; step < data->count; step++) {
            double share = series_share(data, c, data->rows[step].year);
            if (isnan(share)) {
                continue;
            }
            double miss = fabs(trajectory->shares[step].of[c] - share);
            misses += miss;
            observed++;
            if (share > 0) {
                relative_misses += miss / share;
                positive++;
            }
        }
        accuracy.mape.of[c] = mean_percent(relative_misses, positive);
        accuracy.pmape.of[c] = mean_percent(misses, observed);
    }
    return accuracy;
}

Course literature_course(const Fit *fit) {
    Course course = fit->course;
    course.breakpoints.count = 0;
    for (int rate = 0; rate < FITTED_RATE_COUNT; rate++) {
        course.eras[0].of[rate] = LITERATURE_RATES.of[rate];
    }
    return course;
}
