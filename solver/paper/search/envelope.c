/* With u = 1 / x, the treating dollars are b - n b u. The relaxation replaces b u by r, which lies
 * between the four planes that touch it along the edges of a box. At a fixed count u is known, so
 * each plane is a line in b. */
#include "solver/paper/search/budget_path.h"

#include "base/memory.h"

#include <math.h>

typedef struct {
    double intercept;
    double slope;
} Line;

/* 1/2, 1/4, 3/4, 1/8 and so on: each new cut halves an older piece. */
static double halving_fraction(unsigned index) {
    double fraction = 0;
    double weight = 1;
    for (; index > 0; index /= 2) {
        weight /= 2;
        fraction += weight * (index % 2);
    }
    return fraction;
}

/* Where a segment starts. Cuts do not depend on how many there are, so more segments only refine
 * fewer. They crowd just above today's count, which is where good plans lie. */
static int segment_cut(const Envelope *envelope, unsigned index) {
    if (envelope->existing > 1) {
        index--;
    }
    double range = envelope->most_facilities - envelope->existing + 1;
    double above_today = index == 0 ? 0 : ceil(pow(range, halving_fraction(index))) - 1;
    return envelope->existing + (int)above_today;
}

/* The smallest run of whole segments that holds `facilities`. */
static Span segments_around(const Envelope *envelope, Span facilities) {
    Span box = {1, envelope->most_facilities};
    for (int index = 1; index < envelope->segments; index++) {
        int cut = segment_cut(envelope, (unsigned)index);
        if (cut <= facilities.least && cut > box.least) {
            box.least = cut;
        }
        if (cut > facilities.most && cut <= box.most) {
            box.most = cut - 1;
        }
    }
    return box;
}

static double line_at(Line line, double dollars) {
    return line.intercept + line.slope * dollars;
}

/* The highest of the lines from the option's floor to its ceiling. Their slopes must not fall. */
static TreatingCurve highest_of(const Line *lines, size_t count, const Option *option) {
    size_t top = 0;
    for (size_t i = 1; i < count; i++) {
        if (line_at(lines[i], option->floor) >= line_at(lines[top], option->floor)) {
            top = i;
        }
    }
    TreatingCurve curve = {.intercept = lines[top].intercept, .slope = lines[top].slope};
    while (true) {
        size_t next = top;
        double meeting = option->ceiling;
        for (size_t i = top + 1; i < count; i++) {
            double gain = lines[i].slope - lines[top].slope;
            if (gain > 0 && (lines[top].intercept - lines[i].intercept) / gain < meeting) {
                meeting = (lines[top].intercept - lines[i].intercept) / gain;
                next = i;
            }
        }
        if (next == top) {
            return curve;
        }
        curve.bend_at[curve.bend_count] = fmax(meeting, option->floor);
        curve.bend_by[curve.bend_count++] = lines[next].slope - lines[top].slope;
        top = next;
    }
}

/* b + factor × curve(b). */
static TreatingCurve dollars_plus(double factor, TreatingCurve curve) {
    curve.intercept *= factor;
    curve.slope = 1 + factor * curve.slope;
    for (size_t i = 0; i < curve.bend_count; i++) {
        curve.bend_by[i] *= factor;
    }
    return curve;
}

void envelope_relax(const Envelope *envelope, Span facilities, Option *option) {
    Span box = segments_around(envelope, facilities);
    double box_low = 1.0 / box.most;
    double box_high = 1.0 / box.least;
    double low = 1.0 / facilities.most;
    double high = 1.0 / facilities.least;

    const Line under[] = {
        {envelope->d_min, 0},
        {envelope->least_dollars * (low - box_low), box_low},
        {envelope->most_dollars * (low - box_high), box_high},
    };
    /* Negated, so that the lowest of them is the highest. */
    const Line over[] = {
        {-envelope->least_dollars * (high - box_high), -box_high},
        {-envelope->most_dollars * (high - box_low), -box_low},
    };

    /* r is at least d_min, so both of the planes above it must be. */
    option->floor = fmax(option->floor, envelope->least_dollars);
    for (size_t i = 0; i < COUNT_OF(over); i++) {
        option->floor = fmax(option->floor, (envelope->d_min + over[i].intercept) / -over[i].slope);
    }
    option->most = dollars_plus(-envelope->existing, highest_of(under, COUNT_OF(under), option));
    option->least = dollars_plus(envelope->existing, highest_of(over, COUNT_OF(over), option));
}
