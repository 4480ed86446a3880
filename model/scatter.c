#include "model/bootstrap.h"

#include <math.h>

static const double MAX_SPREAD = 1;
static const double MAX_PERSISTENCE = 0.9;
static const double HALF_A_PERSON = 0.5; /* keeps a count of 0 out of the logarithm */
enum {
    LEAST_FREEDOM = 2,
    LEAST_PAIRS = 5, /* of consecutive years, to tell the persistence from */
};

double random_normal(Random *random) {
    double radius = sqrt(-2 * log(1 - random_between(random, 0, 1)));
    return radius * cos(random_between(random, 0, 2 * M_PI));
}

static double log_error(const Fit *fit, int quantity, size_t step) {
    double slack = HALF_A_PERSON / fit->data.rows[step].population;
    double observed = observed_share(&fit->data, quantity, step);
    double modelled = fmax(0, modelled_share(&fit->trajectory, quantity, step));
    return log((observed + slack) / (modelled + slack));
}

/* The unknowns that the fit spent on following this quantity. Phi follows the disorder, since
 * beta alone can follow illicit use. */
static int unknowns_spent(const Fit *fit, int quantity) {
    Compartment own = quantity == YEARLY_DEATHS ? CUMULATIVE_DEATHS : (Compartment)quantity;
    int spent = fit->initial_sources[own] == INITIAL_ESTIMATED;
    for (Rate rate = 0; rate < (Rate)FITTED_RATE_COUNT; rate++) {
        if (fit_moves_rate(fit, rate) && own == (rate == RATE_PHI ? OUD : RATE_WITNESSES[rate])) {
            spent += fit_changes_rate(fit, rate) ? 1 + (int)fit->course.breakpoints.count : 1;
        }
    }
    return spent;
}

typedef struct {
    int count;
    double squares;
    int pairs;
    double products; /* of consecutive years' errors */
} ErrorSums;

static ErrorSums sum_errors(const Fit *fit, int quantity) {
    ErrorSums sums = {0};
    double previous = NAN;
    for (size_t step = 1; step < fit->data.count; step++) {
        double error = log_error(fit, quantity, step);
        if (!isnan(error)) {
            sums.count++;
            sums.squares += error * error;
        }
        if (!isnan(error * previous)) {
            sums.pairs++;
            sums.products += error * previous;
        }
        previous = error;
    }
    return sums;
}

static double persistence_of(const ErrorSums *sums) {
    if (sums->pairs < LEAST_PAIRS || sums->squares <= 0) {
        return 0;
    }
    double correlation = (sums->products / sums->pairs) / (sums->squares / sums->count);
    /* Kendall's correction: a short series understates its own correlation. */
    double corrected = correlation + (1 + 3 * correlation) / sums->pairs;
    return fmin(fmax(corrected, 0), MAX_PERSISTENCE);
}

Scatter scatter_of(const Fit *fit, int quantity) {
    ErrorSums sums = sum_errors(fit, quantity);
    int freedom = sums.count - unknowns_spent(fit, quantity);
    freedom = freedom > 0 ? freedom : 0;
    for (; freedom < LEAST_FREEDOM; freedom++) {
        sums.squares += ASSUMED_SPREAD * ASSUMED_SPREAD;
    }
    /* Errors that persist repeat one another, and so tell the spread less well. */
    double persistence = persistence_of(&sums);
    double independent =
        freedom * (1 - persistence * persistence) / (1 + persistence * persistence);
    return (Scatter){
        .spread = fmin(sqrt(sums.squares / freedom), MAX_SPREAD),
        .persistence = persistence,
        .freedom = (int)fmax(round(independent), LEAST_FREEDOM),
    };
}

double scatter_draw_spread(const Scatter *scatter, Random *random) {
    double chi_square = 0;
    for (int i = 0; i < scatter->freedom; i++) {
        double normal = random_normal(random);
        chi_square += normal * normal;
    }
    return fmin(scatter->spread * sqrt(scatter->freedom / chi_square), MAX_SPREAD);
}

void scatter_draw_errors(const Scatter *scatter, Random *random, size_t years, double *factors) {
    double spread = scatter_draw_spread(scatter, random);
    double fresh_share = sqrt(1 - scatter->persistence * scatter->persistence);
    double error = random_normal(random);
    for (size_t step = 0; step < years; step++) {
        factors[step] = exp(spread * error - spread * spread / 2);
        error = scatter->persistence * error + fresh_share * random_normal(random);
    }
}
