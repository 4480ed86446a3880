#include "formats/fits/fits.h"

#include "base/clock.h"
#include "model/course.h"

static bool has_backtest(const FitFindings *findings) {
    return findings->order.held_out.last != NO_YEAR;
}

static bool fit_and_score(FitFindings *findings, const Monitor *monitor, Error *error) {
    Fit *fit = &findings->fit;
    if (!fit_series(&findings->series, &findings->order.settings, monitor, fit, &findings->warnings,
                    error)) {
        return false;
    }
    findings->trajectory = fit->trajectory;
    if (has_backtest(findings)) {
        size_t years = (size_t)(findings->order.held_out.last - fit->course.first_year) + 1;
        if (!integrate_course(&fit->course, years, &findings->trajectory, error)) {
            return false;
        }
    }
    Course literature = literature_course(fit);
    if (!integrate_course(&literature, findings->trajectory.count, &findings->literature, error)) {
        return false;
    }
    findings->errors = accuracy_of(&fit->data, &findings->trajectory);
    findings->literature_errors = accuracy_of(&fit->data, &findings->literature);
    return true;
}

static bool run_backtest(FitFindings *findings, const Monitor *monitor, Error *error) {
    YearSpan held_out = findings->order.held_out;
    notes_add(&findings->warnings, "years_held_out", NULL,
              "The rates are fitted to the years before %d alone. For a plan, fit again with no "
              "years held out.",
              held_out.first);
    return backtest_run(&findings->series, &findings->fit, held_out, monitor, &findings->backtest,
                        error);
}

bool fit_findings_work_out(FitFindings *findings, const Monitor *monitor, Error *error) {
    double began = clock_seconds();
    if (!fit_and_score(findings, monitor, error)) {
        return false;
    }
    findings->seconds = clock_seconds() - began;
    const IntervalSettings *bootstrap = &findings->request.bootstrap;
    if (bootstrap->on && !bootstrap_intervals(&findings->fit, &findings->trajectory, bootstrap,
                                              monitor, &findings->intervals, error)) {
        return false;
    }
    return !has_backtest(findings) || run_backtest(findings, monitor, error);
}
