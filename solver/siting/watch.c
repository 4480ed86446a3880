#include "solver/siting/watch.h"

#include "base/clock.h"

#include <math.h>

static bool ask(Watch *watch, const Bounds *bounds) {
    watch->is_cancelled = watch->is_cancelled || !monitor_keep_going(watch->monitor, bounds);
    return !watch->is_cancelled && clock_seconds() < watch->deadline;
}

bool watch_has_time(Watch *watch) {
    return ask(watch, NULL);
}

bool watch_report(Watch *watch, double best, double bound) {
    Bounds bounds = {watch->given + best, watch->given + fmax(best, bound)};
    return ask(watch, isnan(watch->goal) ? &bounds : NULL);
}

double watch_cutoff(const Watch *watch, double best) {
    if (isnan(watch->goal)) {
        return best + watch->gap * (watch->given + best);
    }
    return nextafter(watch->goal, -INFINITY);
}

bool watch_is_settled(const Watch *watch, double best, double bound) {
    return best >= watch->goal || bound <= watch_cutoff(watch, best);
}
