/* The walk down the ranking. An award is settled by the first of these that can: a ceiling that
 * the witness already reaches or has room for, a witness filled in afresh, or a search. */
#include "solver/selection/search.h"

#include <glpk.h>
#include <math.h>
#include <string.h>

static const double CENTS = 100;
static const double NEARLY_WHOLE = 2e-3; /* dollars that earlier awards' slack may have taken */
static const double FIRST_SLACK = 1e-4;
/* For the searches at the start, and as many again over the ranking, so that none goes without. */
static const double STEPS = 2e8;

typedef struct {
    Walk walk;
    double *load; /* the witness's dollars in each limit, of the open asks */
    double *trial;
    MoneyLimit *trial_left;
} Ranking;

double whole_ceiling(const Ask *ask, const MoneyLimit *left, double slack, size_t *limit) {
    double ceiling = ask->most;
    for (const LimitShare *p = ask->shares; p < ask->shares + ask->share_count; p++) {
        if (left[p->limit].most < ceiling * p->share) {
            ceiling = left[p->limit].most / p->share;
            *limit = p->limit;
        }
    }
    return ceiling + slack >= ask->least ? fmax(ceiling, ask->least) : 0;
}

static bool goes_on(const Walk *walk) {
    return !error_is_set(walk->error) &&
           (monitor_keep_going(walk->monitor, NULL) ||
            FAIL(walk->error, ERROR_CANCELLED, "cancelled", "The selection was cancelled."));
}

static void charge(const Ask *ask, double award, MoneyLimit *left) {
    for (const LimitShare *p = ask->shares; p < ask->shares + ask->share_count; p++) {
        left[p->limit].least -= p->share * award;
        left[p->limit].most -= p->share * award;
    }
}

static void add_load(const Ask *ask, double award, double *load) {
    for (const LimitShare *p = ask->shares; p < ask->shares + ask->share_count; p++) {
        load[p->limit] += p->share * award;
    }
}

static void weigh_witness(Ranking *ranking) {
    const Walk *walk = &ranking->walk;
    memset(ranking->load, 0, walk->round->limit_count * sizeof(double));
    for (size_t a = 0; a < walk->round->ask_count; a++) {
        if (!walk->is_decided[a] && walk->witness[a] > 0) {
            add_load(&walk->round->asks[a], walk->witness[a], ranking->load);
        }
    }
}

static bool meets_minimums(const Walk *walk, const MoneyLimit *left) {
    for (size_t k = 0; k < walk->round->limit_count; k++) {
        if (left[k].least > walk->slack) {
            return false;
        }
    }
    return true;
}

/* Tries a new witness that gives `first` its `award`, and the next in rank what the minimums need.
 * Those are the ones likely to be funded, so such a witness lasts. */
static bool refill(Ranking *ranking, size_t first, double award) {
    Walk *walk = &ranking->walk;
    const Round *round = walk->round;
    MoneyLimit *left = memcpy(ranking->trial_left, walk->left, round->limit_count * sizeof *left);
    double *trial = memset(ranking->trial, 0, round->ask_count * sizeof *trial);
    if (first < round->ask_count) {
        trial[first] = award;
        charge(&round->asks[first], award, left);
    }
    bool is_met = meets_minimums(walk, left);
    for (size_t a = 0; a < round->ask_count && !is_met; a++) {
        const Ask *ask = &round->asks[a];
        double wanted = 0;
        for (size_t p = 0; p < ask->share_count && !walk->is_decided[a] && a != first; p++) {
            double lack = left[ask->shares[p].limit].least;
            wanted = lack > walk->slack ? fmax(wanted, lack / ask->shares[p].share) : wanted;
        }
        size_t limit = 0;
        double ceiling = wanted > 0 ? whole_ceiling(ask, left, 0, &limit) : 0;
        if (ceiling > 0) {
            trial[a] = fmin(ceiling, fmax(wanted, ask->least));
            charge(ask, trial[a], left);
            is_met = meets_minimums(walk, left);
        }
    }
    if (is_met) {
        ranking->trial = walk->witness;
        walk->witness = trial;
        weigh_witness(ranking);
    }
    return is_met;
}

/* Raises one award within the witness, if the maximums have room for that. */
static bool raise_in_place(Ranking *ranking, size_t a, double award) {
    Walk *walk = &ranking->walk;
    const Ask *ask = &walk->round->asks[a];
    double more = award - walk->witness[a];
    for (const LimitShare *p = ask->shares; p < ask->shares + ask->share_count; p++) {
        if (ranking->load[p->limit] + p->share * more > walk->left[p->limit].most + walk->slack) {
            return false;
        }
    }
    add_load(ask, more, ranking->load);
    walk->witness[a] = award;
    return true;
}

static double cut_ceiling(const Walk *walk, size_t a) {
    double ceiling = INFINITY;
    for (size_t c = 0; c < walk->cut_count && c < CUTS_KEPT; c++) {
        double weight = walk->cuts[c].terms[a].weight;
        ceiling = weight > 0 ? fmin(ceiling, walk->cuts[c].room / weight) : ceiling;
    }
    return ceiling;
}

static void settle(Ranking *ranking, size_t a) {
    Walk *walk = &ranking->walk;
    const Ask *ask = &walk->round->asks[a];
    double award = walk->witness[a];
    walk->is_decided[a] = true;
    charge(ask, award, walk->left);
    add_load(ask, -award, ranking->load);
    for (size_t c = 0; c < walk->cut_count && c < CUTS_KEPT; c++) {
        CutTerm term = walk->cuts[c].terms[a];
        walk->cuts[c].room -= term.weight * award - term.least;
    }
}

static Decision decide(Ranking *ranking, size_t a) {
    Walk *walk = &ranking->walk;
    const Ask *ask = &walk->round->asks[a];
    Decision decision = {.ask = a};
    double allowed = whole_ceiling(ask, walk->left, walk->slack, &decision.limit);
    Goal goal = {false, a, walk->witness[a], fmin(allowed, cut_ceiling(walk, a))};
    bool is_proven = true;
    if (goal.enough >= ask->least && goal.enough > goal.now &&
        !raise_in_place(ranking, a, goal.enough) && goal.enough > goal.now + CENT &&
        !refill(ranking, a, goal.enough)) {
        is_proven = search_goal(walk, &goal);
        weigh_witness(ranking);
    }
    settle(ranking, a);
    double award = walk->witness[a];
    decision.award = floor((award + 2 * walk->slack + NEARLY_WHOLE) * CENTS) / CENTS;
    if (award < allowed - CENT) {
        decision.stop = is_proven ? STOP_MINIMUMS : STOP_UNPROVEN;
    } else if (allowed < ask->most - CENT || allowed == 0) {
        decision.stop = STOP_MAXIMUM;
    }
    walk->selection->is_proven = walk->selection->is_proven && decision.stop != STOP_UNPROVEN;
    return decision;
}

/* Takes in the minimums one at a time, so that one that cannot be met has a name and a mend. */
static bool find_first_witness(Ranking *ranking) {
    Walk *walk = &ranking->walk;
    const Round *round = walk->round;
    if (refill(ranking, round->ask_count, 0)) {
        return true;
    }
    double *reachable = ARENA_NEW(walk->arena, double, round->limit_count);
    for (size_t k = 0; k < round->limit_count; k++) {
        walk->left[k].least = 0;
    }
    for (size_t k = 0; k < round->limit_count && goes_on(walk); k++) {
        Goal goal = {true, k, ranking->load[k], round->limits[k].least};
        bool is_proven = goal.now >= goal.enough || search_goal(walk, &goal);
        weigh_witness(ranking);
        reachable[k] = goal.now >= goal.enough - CENT ? goal.enough : floor(goal.now + walk->slack);
        walk->left[k].least = fmin(reachable[k], goal.now);
        if (reachable[k] < goal.enough && walk->selection->reachable == NULL) {
            walk->selection->reachable = reachable;
            walk->selection->is_proven = is_proven;
        }
    }
    return walk->selection->reachable == NULL;
}

bool selection_solve(const Round *round, const Monitor *monitor, Arena *arena, Selection *selection,
                     Error *error) {
    size_t count = round->ask_count;
    double steps = STEPS * (round->effort > 0 ? round->effort : 1);
    *selection = (Selection){.is_proven = true};
    Ranking ranking = {
        .walk = {.round = round,
                 .monitor = monitor,
                 .arena = arena,
                 .left = arena_copy(arena, round->limits, round->limit_count, sizeof(MoneyLimit)),
                 .is_decided = ARENA_NEW(arena, bool, count),
                 .witness = ARENA_NEW(arena, double, count),
                 .slack = FIRST_SLACK,
                 .steps_left = steps,
                 .selection = selection,
                 .error = error},
        .load = ARENA_NEW(arena, double, round->limit_count),
        .trial = ARENA_NEW(arena, double, count),
        .trial_left = ARENA_NEW(arena, MoneyLimit, round->limit_count),
    };
    Decision *decisions = find_first_witness(&ranking) ? ARENA_NEW(arena, Decision, count) : NULL;
    for (size_t turn = 0; goes_on(&ranking.walk) && decisions != NULL && turn < count; turn++) {
        const Decision *last = turn > 0 ? &decisions[turn - 1] : NULL;
        ranking.walk.steps_left += steps / (double)count;
        decisions[turn] = decide(&ranking, round->next ? round->next(round->context, last) : turn);
    }
    selection->decisions = decisions;
    glp_free_env();
    return !error_is_set(error);
}
