#include "solver/paper/report/reasons.h"

#include <math.h>
#include <string.h>

static const double DOLLAR_TOLERANCE = 0.01;
static const double RELATIVE_TOLERANCE = 1e-7;

static bool stands_at(double dollars, double limit) {
    return isfinite(limit) &&
           fabs(dollars - limit) <= DOLLAR_TOLERANCE + RELATIVE_TOLERANCE * limit;
}

Standings standings_of(const Report *report, bool optimal) {
    const Problem *problem = report->problem;
    Standings standings = {
        .report = report,
        .optimal = optimal,
        .allowance = problem_allowance(problem),
        .least_budget = problem_least_budget(problem),
        .allowance_used = report->outcomes.new_facilities >= problem->new_facilities,
    };
    for (size_t k = 0; k < problem->horizon; k++) {
        standings.budget_used[k] = stands_at(report->outcomes.spent[k], problem->budgets[k]);
    }
    return standings;
}

static void read_budget_path(const Standings *standings, const double *budget, Reasons *reasons) {
    const Problem *problem = standings->report->problem;
    for (size_t k = 0; k < problem->horizon; k++) {
        bool at_ceiling = stands_at(budget[k], reasons->limits.ceiling);
        double cut = budget[k] - budget[k + 1];
        reasons->periods_at_floor += stands_at(budget[k], reasons->limits.floor);
        reasons->periods_at_ceiling += at_ceiling;
        if (cut > DOLLAR_TOLERANCE && stands_at(cut, problem->max_decrease)) {
            reasons->cut_binds = true;
        }
        if (standings->budget_used[k] && !at_ceiling && budget[k] < reasons->limits.ceiling) {
            reasons->budget_binds = true;
        }
    }
}

Reasons county_reasons(const Standings *standings, size_t i) {
    const Report *report = standings->report;
    const Problem *problem = report->problem;
    const County *county = &problem->counties[i];
    int facilities = report->plan->facilities[i];
    Reasons reasons = {
        .county = county,
        .facilities = facilities,
        .total_budget = report_total(report, report_budget(report, i)),
        .patients = report_total(report, report_patients(report, i)),
        .facility_limits = facility_limits(problem, county, standings->allowance),
        .limits = budget_limits(problem, county, facilities, standings->least_budget),
        .with_more = budget_limits(problem, county, facilities + 1, standings->least_budget),
    };
    if (facilities > county->facilities) {
        reasons.ceiling_with_fewer =
            budget_limits(problem, county, facilities - 1, standings->least_budget).ceiling;
    }
    double spent = report->outcomes.treatment_spending;
    reasons.budget_share = spent > 0 ? reasons.total_budget / spent : NAN;
    read_budget_path(standings, report_budget(report, i), &reasons);
    return reasons;
}

static void bind(Binding *binding, const char *name) {
    for (size_t i = 0; i < binding->count; i++) {
        if (strcmp(binding->names[i], name) == 0) {
            return;
        }
    }
    binding->names[binding->count++] = name;
}

Binding binding_limits(const Standings *standings, const Reasons *reasons) {
    const FacilityLimits *range = &reasons->facility_limits;
    Binding binding = {0};
    if (reasons->facilities == range->least && range->least > 0) {
        bind(&binding, LIMIT_NAMES[range->least_from]);
    }
    if (reasons->facilities == range->most && range->most_from != LIMIT_NONE) {
        bind(&binding, LIMIT_NAMES[range->most_from]);
    } else if (standings->allowance_used) {
        bind(&binding, LIMIT_NAMES[LIMIT_ALLOWANCE]);
    }
    if (reasons->periods_at_floor > 0 && reasons->limits.floor > 0) {
        bind(&binding, LIMIT_NAMES[reasons->limits.floor_from]);
    }
    if (reasons->periods_at_ceiling > 0) {
        bind(&binding, LIMIT_NAMES[reasons->limits.ceiling_from]);
    }
    if (reasons->cut_binds) {
        bind(&binding, "max_decrease");
    }
    if (reasons->budget_binds) {
        bind(&binding, "quarterly_budget");
    }
    return binding;
}
