#include "plan/paper/report/reasons.h"

#include "solver/paper/search/county_options.h"

#include <assert.h>
#include <math.h>

static const double DOLLAR_TOLERANCE = 0.01;
static const double RELATIVE_TOLERANCE = 1e-7;

static bool stands_at(double dollars, double limit) {
    return isfinite(limit) &&
           fabs(dollars - limit) <= DOLLAR_TOLERANCE + RELATIVE_TOLERANCE * limit;
}

ReasonContext reason_context(const PaperReport *report, bool optimal,
                             const PaperAlternatives *alternatives) {
    const PaperProblem *problem = report->problem;
    ReasonContext context = {
        .report = report,
        .optimal = optimal,
        .facilities_if_free = alternatives->facilities_if_free,
        .allowance = paper_allowance(problem),
        .most_populous = &problem->counties[0],
        .allowance_used = report->outcomes.new_facilities >= problem->new_facilities,
    };
    for (size_t i = 0; i < problem->county_count; i++) {
        context.population += problem->counties[i].population;
        if (problem->counties[i].population > context.most_populous->population) {
            context.most_populous = &problem->counties[i];
        }
    }
    Response health = health_response(problem);
    for (size_t k = 0; k < problem->horizon; k++) {
        context.dollar_gain += health.fall[k];
        context.budget_used[k] = stands_at(report->outcomes.spent[k], problem->budgets[k]);
    }
    return context;
}

double population_charge(const ReasonContext *context, const PaperCounty *county) {
    const PaperProblem *problem = context->report->problem;
    double charge =
        problem->weights.population * context->population / county->population / SPENDING_UNIT;
    double gain = context->dollar_gain;
    return gain > 0 ? charge * (double)problem->horizon / gain : NAN;
}

static void read_budget_path(const ReasonContext *context, const double *budget,
                             PaperReasons *reasons) {
    const PaperProblem *problem = context->report->problem;
    for (size_t k = 0; k < problem->horizon; k++) {
        bool at_ceiling = stands_at(budget[k], reasons->limits.ceiling);
        double cut = budget[k] - budget[k + 1];
        reasons->periods_at_floor += stands_at(budget[k], reasons->limits.floor);
        reasons->periods_at_ceiling += at_ceiling;
        if (cut > DOLLAR_TOLERANCE && stands_at(cut, problem->max_decrease)) {
            reasons->cut_binds = true;
        }
        if (context->budget_used[k] && !at_ceiling && budget[k] < reasons->limits.ceiling) {
            reasons->budget_binds = true;
        }
    }
}

PaperReasons paper_reasons(const ReasonContext *context, size_t i) {
    const PaperReport *report = context->report;
    const PaperProblem *problem = report->problem;
    const PaperCounty *county = &problem->counties[i];
    int facilities = report->plan->facilities[i];
    PaperReasons reasons = {
        .county = county,
        .facilities = facilities,
        .facilities_if_free = context->facilities_if_free != NULL ? context->facilities_if_free[i]
                                                                  : UNKNOWN_FACILITIES,
        .total_budget = report_total(report, report_budget(report, i)),
        .patients = report_total(report, report_patients(report, i)),
        .facility_limits = facility_limits(problem, county, context->allowance),
        .limits = budget_limits(problem, county, facilities),
        .with_more = budget_limits(problem, county, facilities + 1),
    };
    double spent = report->outcomes.treatment_spending;
    reasons.budget_share = spent > 0 ? reasons.total_budget / spent : NAN;
    read_budget_path(context, report_budget(report, i), &reasons);
    return reasons;
}

static void bind(PaperBinding *binding, PaperLimit limit) {
    for (size_t i = 0; i < binding->count; i++) {
        if (binding->limits[i] == limit) {
            return;
        }
    }
    assert(binding->count < MAX_BINDING);
    binding->limits[binding->count++] = limit;
}

PaperBinding binding_limits(const ReasonContext *context, const PaperReasons *reasons) {
    const FacilityLimits *range = &reasons->facility_limits;
    PaperBinding binding = {0};
    if (reasons->facilities == range->least && range->least > 0) {
        bind(&binding, range->least_from);
    }
    if (reasons->facilities == range->most) {
        bind(&binding, range->most_from);
    } else if (context->allowance_used) {
        bind(&binding, LIMIT_ALLOWANCE);
    }
    if (reasons->periods_at_floor > 0 && reasons->limits.floor > 0) {
        bind(&binding, reasons->limits.floor_from);
    }
    if (reasons->periods_at_ceiling > 0) {
        bind(&binding, reasons->limits.ceiling_from);
    }
    if (reasons->cut_binds) {
        bind(&binding, LIMIT_MAX_DECREASE);
    }
    if (reasons->budget_binds) {
        bind(&binding, LIMIT_REGION_BUDGET);
    }
    return binding;
}
