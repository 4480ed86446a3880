#include "model/course.h"

#include "base/text.h"

#include <cvodes/cvodes.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <string.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

static const double RELATIVE_TOLERANCE = 1e-9;

/* The absolute tolerance is the relative one times this share of the population: about the least
 * that matters in each compartment. */
static const Compartments SMALL_SHARES = {{1e-1, 1e-2, 1e-4, 1e-4, 1e-5, 1e-6}};

enum {
    MAX_INTERNAL_STEPS = 20000 /* between two outputs */
};

typedef struct {
    Rates rates;
    char message[ERROR_MESSAGE_SIZE]; /* CVODES' first complaint */
    SUNContext context;
    N_Vector state;
    N_Vector tolerances;
    SUNMatrix matrix;
    SUNLinearSolver linear_solver;
    void *cvodes;
} Integrator;

static int derivative(sunrealtype time, N_Vector state, N_Vector slope, void *user_data) {
    (void)time;
    const Integrator *integrator = user_data;
    const sunrealtype *people = N_VGetArrayPointer(state);
    sunrealtype *change = N_VGetArrayPointer(slope);
    N_VConst(0, slope);
    for (int rate = 0; rate < RATE_COUNT; rate++) {
        const Flow *flow = &FLOWS[rate];
        double moving = integrator->rates.of[rate] * people[flow->from];
        if (!isfinite(moving)) {
            return -1;
        }
        change[flow->from] -= moving;
        change[flow->to] += moving;
    }
    return 0;
}

static void keep_message(Integrator *integrator, const char *message) {
    if (integrator->message[0] == '\0' && message != NULL) {
        text_format(integrator->message, sizeof integrator->message, "%s", message);
    }
}

#if SUNDIALS_VERSION_MAJOR >= 7

static void on_error(int line, const char *function, const char *file, const char *message,
                     SUNErrCode code, void *user_data, SUNContext context) {
    (void)line, (void)function, (void)file, (void)code, (void)context;
    keep_message(user_data, message);
}

static bool create_context(Integrator *integrator) {
    return SUNContext_Create(SUN_COMM_NULL, &integrator->context) == 0;
}

static bool capture_errors(Integrator *integrator) {
    return SUNContext_ClearErrHandlers(integrator->context) == 0 &&
           SUNContext_PushErrHandler(integrator->context, on_error, integrator) == 0;
}

#else

static void on_error(int code, const char *module, const char *function, char *message,
                     void *user_data) {
    (void)module, (void)function;
    if (code != CV_WARNING) {
        keep_message(user_data, message);
    }
}

static bool create_context(Integrator *integrator) {
    return SUNContext_Create(NULL, &integrator->context) == 0;
}

static bool capture_errors(Integrator *integrator) {
    return CVodeSetErrHandlerFn(integrator->cvodes, on_error, integrator) == CV_SUCCESS;
}

#endif

static bool create_parts(Integrator *integrator) {
    if (!create_context(integrator)) {
        return false;
    }
    SUNContext context = integrator->context;
    integrator->state = N_VNew_Serial(COMPARTMENT_COUNT, context);
    integrator->tolerances = N_VNew_Serial(COMPARTMENT_COUNT, context);
    integrator->matrix = SUNDenseMatrix(COMPARTMENT_COUNT, COMPARTMENT_COUNT, context);
    if (integrator->state == NULL || integrator->tolerances == NULL || integrator->matrix == NULL) {
        return false;
    }
    integrator->linear_solver = SUNLinSol_Dense(integrator->state, integrator->matrix, context);
    integrator->cvodes = CVodeCreate(CV_BDF, context);
    return integrator->linear_solver != NULL && integrator->cvodes != NULL;
}

static void destroy(Integrator *integrator) {
    CVodeFree(&integrator->cvodes);
    SUNLinSolFree(integrator->linear_solver);
    SUNMatDestroy(integrator->matrix);
    N_VDestroy(integrator->tolerances);
    N_VDestroy(integrator->state);
    if (integrator->context != NULL) {
        SUNContext_Free(&integrator->context);
    }
}

static bool start_at(Integrator *integrator, const Compartments *initial) {
    double population = initial->of[SUSCEPTIBLE] + compartments_counted(initial);
    Compartments tolerances =
        compartments_scaled(&SMALL_SHARES, RELATIVE_TOLERANCE * fmax(population, 1));
    memcpy(N_VGetArrayPointer(integrator->state), initial->of, sizeof initial->of);
    memcpy(N_VGetArrayPointer(integrator->tolerances), tolerances.of, sizeof tolerances.of);

    void *cvodes = integrator->cvodes;
    return capture_errors(integrator) &&
           CVodeInit(cvodes, derivative, 0, integrator->state) == CV_SUCCESS &&
           CVodeSetUserData(cvodes, integrator) == CV_SUCCESS &&
           CVodeSVtolerances(cvodes, RELATIVE_TOLERANCE, integrator->tolerances) == CV_SUCCESS &&
           CVodeSetMaxNumSteps(cvodes, MAX_INTERNAL_STEPS) == CV_SUCCESS &&
           CVodeSetLinearSolver(cvodes, integrator->linear_solver, integrator->matrix) ==
               CV_SUCCESS;
}

static bool advance_to(Integrator *integrator, double time, Compartments *state) {
    sunrealtype reached;
    if (CVode(integrator->cvodes, time, integrator->state, &reached, CV_NORMAL) != CV_SUCCESS) {
        return false;
    }
    const sunrealtype *people = N_VGetArrayPointer(integrator->state);
    for (int c = 0; c < COMPARTMENT_COUNT; c++) {
        if (!isfinite(people[c])) {
            return false;
        }
        /* A compartment that drains away can end a tolerance below zero. */
        state->of[c] = fmax(0, people[c]);
    }
    return true;
}

bool integrate_steps(const Rates *rates, const Compartments *initial, double step_years,
                     size_t steps, Compartments *states, Error *error) {
    Integrator integrator = {.rates = *rates};
    states[0] = *initial;
    bool succeeded = create_parts(&integrator) && start_at(&integrator, &states[0]);
    for (size_t step = 1; succeeded && step <= steps; step++) {
        succeeded = advance_to(&integrator, (double)step * step_years, &states[step]);
    }
    destroy(&integrator);
    if (!succeeded) {
        return FAIL(error, ERROR_INTERNAL, "integration_failed",
                    "CVODES could not integrate the epidemic. %s", integrator.message);
    }
    return true;
}

/* Whether the state or its slope jumps at the end of this year, so that CVODES must start anew. */
static bool jumps_after(const Course *course, int year) {
    return course_era(course, year + 1) != course_era(course, year) ||
           year + 1 == course->deaths_counted_from;
}

bool integrate_course(const Course *course, size_t years, Trajectory *trajectory, Error *error) {
    trajectory->count = years;
    trajectory->shares[0] = course->initial;
    size_t from = 0;
    for (size_t to = 1; to < years; to++) {
        int year = course->first_year + (int)to;
        if (to + 1 < years && !jumps_after(course, year)) {
            continue;
        }
        Compartments initial = trajectory->shares[from];
        if (!integrate_steps(&course->eras[course_era(course, year)], &initial, 1, to - from,
                             &trajectory->shares[from], error)) {
            return false;
        }
        for (size_t step = from + 1; year < course->deaths_counted_from && step <= to; step++) {
            trajectory->shares[step].of[CUMULATIVE_DEATHS] = 0;
        }
        from = to;
    }
    return true;
}
