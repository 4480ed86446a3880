/* The rules of a selection, stated a second time. It shares nothing with the search. */
#include "solver/selection/selection.h"

#include <math.h>

/* Awards are cut to whole cents, so each partial one may move a sum by one. */
static const double ROUNDING = 0.02;

typedef struct {
    const Round *round;
    double *dollars; /* in each limit, so far */
    double tolerance;
} Ledger;

static bool has_open_minimum(const Ledger *ledger) {
    for (size_t k = 0; k < ledger->round->limit_count; k++) {
        if (ledger->dollars[k] < ledger->round->limits[k].least) {
            return true;
        }
    }
    return false;
}

static bool is_stopped_by(const Ledger *ledger, const Ask *ask, const Decision *decision) {
    for (size_t p = 0; p < ask->share_count; p++) {
        size_t k = ask->shares[p].limit;
        double next = ask->shares[p].share * fmax(decision->award, ask->least);
        if (k == decision->limit) {
            return ledger->dollars[k] + next >= ledger->round->limits[k].most - ledger->tolerance;
        }
    }
    return false;
}

static const char *fault_of(const Ledger *ledger, const Decision *decision) {
    const Ask *ask = &ledger->round->asks[decision->ask];
    double award = decision->award;
    if (!(award == 0 || (award >= ask->least - ROUNDING && award <= ask->most + ROUNDING))) {
        return "is not whole";
    }
    bool is_true = has_open_minimum(ledger);
    if (decision->stop == STOP_NONE) {
        is_true = award >= ask->most - ROUNDING;
    } else if (decision->stop == STOP_MAXIMUM) {
        is_true = is_stopped_by(ledger, ask, decision);
    }
    return is_true ? NULL : "has a false reason";
}

bool selection_check(const Round *round, const Decision *decisions, Error *error) {
    Arena arena = {0};
    Ledger ledger = {round, ARENA_NEW(&arena, double, round->limit_count), 2 * ROUNDING};
    bool *is_seen = ARENA_NEW(&arena, bool, round->ask_count);
    for (const Decision *d = decisions; d < decisions + round->ask_count; d++) {
        const Ask *ask = &round->asks[d->ask];
        const char *fault = is_seen[d->ask] ? "is made twice" : fault_of(&ledger, d);
        if (fault != NULL) {
            error_describe(error, ERROR_INTERNAL, "check_failed", "The award at rank %td %s.",
                           d - decisions + 1, fault);
        }
        is_seen[d->ask] = true;
        ledger.tolerance += d->award > 0 && d->award != ask->most ? ROUNDING : 0;
        for (size_t p = 0; p < ask->share_count; p++) {
            ledger.dollars[ask->shares[p].limit] += ask->shares[p].share * d->award;
        }
    }
    for (size_t k = 0; k < round->limit_count; k++) {
        if (!(ledger.dollars[k] >= round->limits[k].least - ledger.tolerance &&
              ledger.dollars[k] <= round->limits[k].most + ledger.tolerance)) {
            error_describe(error, ERROR_INTERNAL, "check_failed", "The awards break limit %zu.", k);
        }
    }
    arena_free(&arena);
    return !error_is_set(error);
}
