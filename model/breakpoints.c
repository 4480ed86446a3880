#include "model/steps.h"

#include <math.h>

enum {
    MOST_CHOSEN = 3,
    SHORTEST_ERA = 3, /* years: a shorter one would follow a single odd count */
};

/* Residuals below this are rounding, and no breakpoint is needed to explain them. */
static const double LEAST_VARIANCE = 1e-6;

typedef struct {
    const Fit *fit;
    const Targets *targets;
    const Monitor *monitor;
    YearSpan allowed;
} Chooser;

typedef struct {
    Course course;
    double loss;
} Candidate;

void breakpoints_apply(const Breakpoints *breakpoints, Course *course) {
    Course before = *course;
    course->breakpoints = *breakpoints;
    for (size_t i = 0; i < breakpoints->count; i++) {
        course->eras[i + 1] = before.eras[course_era(&before, breakpoints->years[i])];
    }
}

/* The years that leave each changing rate a whole era of its counts on either side. */
static YearSpan allowed_years(const Fit *fit) {
    YearSpan allowed = {fit->settings.first_year, fit->settings.last_year};
    for (Rate rate = 0; rate < (Rate)FITTED_RATE_COUNT; rate++) {
        if (fit_changes_rate(fit, rate)) {
            YearSpan seen = series_observed_span(&fit->data, RATE_WITNESSES[rate]);
            allowed.first = seen.first > allowed.first ? seen.first : allowed.first;
            allowed.last = seen.last < allowed.last ? seen.last : allowed.last;
        }
    }
    return (YearSpan){allowed.first + 1 + SHORTEST_ERA, allowed.last + 1 - SHORTEST_ERA};
}

/* False where the year is too near a breakpoint that is there already. */
static bool insert_year(Breakpoints *breakpoints, int year) {
    size_t place = breakpoints->count++;
    for (; place > 0 && breakpoints->years[place - 1] > year; place--) {
        breakpoints->years[place] = breakpoints->years[place - 1];
    }
    breakpoints->years[place] = year;
    for (size_t i = 1; i < breakpoints->count; i++) {
        if (breakpoints->years[i] - breakpoints->years[i - 1] < SHORTEST_ERA) {
            return false;
        }
    }
    return true;
}

static Breakpoints without(Breakpoints breakpoints, size_t removed) {
    breakpoints.count--;
    for (size_t i = removed; i < breakpoints.count; i++) {
        breakpoints.years[i] = breakpoints.years[i + 1];
    }
    return breakpoints;
}

/* Tries `kept` with one more breakpoint in every year, and keeps in `best` any that beats it. */
static bool try_each_year(const Chooser *chooser, Breakpoints kept, Candidate *best) {
    FitSearch search = search_for(chooser->fit, kept.count + 1, chooser->targets);
    Course start = best->course;
    for (int year = chooser->allowed.first; year <= chooser->allowed.last; year++) {
        if (!monitor_keep_going(chooser->monitor, NULL)) {
            return false;
        }
        Breakpoints breakpoints = kept;
        if (!insert_year(&breakpoints, year)) {
            continue;
        }
        Course course = start;
        breakpoints_apply(&breakpoints, &course);
        double loss = search_descend(&search, ROUGH_TOLERANCE, &course);
        if (loss < best->loss) {
            *best = (Candidate){course, loss};
        }
    }
    return true;
}

/* Adds the best breakpoint, then lets each of them move, since the best one alone often falls
 * between the best two. The loss is infinite where there is no room for another. */
static bool add_breakpoint(const Chooser *chooser, Candidate *candidate) {
    candidate->loss = INFINITY;
    if (!try_each_year(chooser, candidate->course.breakpoints, candidate)) {
        return false;
    }
    size_t count = candidate->course.breakpoints.count;
    for (size_t i = 0; count > 1 && isfinite(candidate->loss) && i < count; i++) {
        if (!try_each_year(chooser, without(candidate->course.breakpoints, i), candidate)) {
            return false;
        }
    }
    return true;
}

/* The counts by which a change in this rate is judged. The errors of a cumulative count pile up
 * from year to year, and would pass for a change: yearly deaths stand in where there are any. */
static int judging_quantity(const Targets *targets, Rate rate) {
    bool has_yearly = targets->items[targets->count - 1].quantity == YEARLY_DEATHS;
    return rate == RATE_MU && has_yearly ? YEARLY_DEATHS : (int)RATE_WITNESSES[rate];
}

/* Each changing rate is judged on its own counts, so that a poor fit of one compartment does not
 * hide a change in another. A breakpoint's year is an unknown, as each new rate is. */
static double information_criterion(const Chooser *chooser, const Candidate *candidate) {
    const Targets *targets = chooser->targets;
    Trajectory trajectory;
    course_propagate(&candidate->course, targets->years, &trajectory);
    double criterion = 0;
    double cells = 1;
    double unknowns_per_breakpoint = 1;
    for (Rate rate = 0; rate < (Rate)FITTED_RATE_COUNT; rate++) {
        if (fit_changes_rate(chooser->fit, rate)) {
            Misfit misfit = targets_misfit(targets, judging_quantity(targets, rate), &trajectory);
            criterion += misfit.cells * log(fmax(misfit.loss / misfit.cells, LEAST_VARIANCE));
            cells += misfit.cells;
            unknowns_per_breakpoint++;
        }
    }
    double unknowns = unknowns_per_breakpoint * (double)candidate->course.breakpoints.count;
    return criterion + unknowns * log(cells);
}

bool breakpoints_choose(const Targets *targets, const Monitor *monitor, Fit *fit) {
    Chooser chooser = {fit, targets, monitor, allowed_years(fit)};
    FitSearch constant = search_for(fit, 0, targets);
    Candidate best = {.course = fit->course};
    best.loss = search_descend(&constant, ROUGH_TOLERANCE, &best.course);
    for (int added = 0; added < MOST_CHOSEN; added++) {
        Candidate next = best;
        if (!add_breakpoint(&chooser, &next)) {
            return false;
        }
        if (isinf(next.loss) ||
            information_criterion(&chooser, &next) >= information_criterion(&chooser, &best)) {
            break;
        }
        best = next;
    }
    if (best.course.breakpoints.count > 0) {
        fit->course = best.course;
    }
    return true;
}
