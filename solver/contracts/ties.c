/* What the objective does not tell apart: sites that add nothing, and places that fall. Each change
 * is kept only if the check finds the plan no worse for it. */
#include "solver/contracts/search.h"
#include "solver/contracts/solver.h"
#include "solver/search/lp.h"

#include <math.h>
#include <string.h>

static const double NO_WORSE = 1e-10; /* of the objective */
static const double NO_PLACES = 1e-9;

typedef struct {
    const ContractModel *model;
    const ContractPlan *plan;
    Arena *arena;
} TieBreak;

static bool is_no_worse(const TieBreak *ties, const ContractPlan *trial) {
    Arena arena = {0};
    const ContractProblem *problem = ties->model->problem;
    ContractScore now = contracts_check(problem, ties->plan, &arena);
    ContractScore then = contracts_check(problem, trial, &arena);
    bool is = then.objective <= now.objective + NO_WORSE * fabs(now.objective);
    for (size_t r = 0; r < problem->row_count; r++) {
        const ContractRow *row = &problem->rows[r];
        is = is && then.used[r] >= smaller(now.used[r], row->lower) - ROW_TOLERANCE / 10 &&
             then.used[r] <= larger(now.used[r], row->upper) + ROW_TOLERANCE / 10;
    }
    arena_free(&arena);
    return is;
}

static void drop_idle_sites(const TieBreak *ties) {
    const ContractProblem *problem = ties->model->problem;
    int *sites = ties->plan->sites;
    int *fewer = NULL;
    for (size_t s = 0; s < problem->site_count; s++) {
        const SiteOption *site = &problem->sites[s];
        const CountyModel *county = &ties->model->counties[site->county];
        double places = 0;
        for (size_t o = 0; sites[s] > 0 && o < county->offer_count; o++) {
            if (county->offers[o].site == (int)(s - county->first_site)) {
                places = larger(places, ties->plan->places[county->offers[o].source]);
            }
        }
        while (sites[s] > 0 && places <= site->capacity * (sites[s] - 1) + NO_PLACES) {
            fewer = fewer != NULL ? fewer : ARENA_NEW(ties->arena, int, problem->site_count);
            memcpy(fewer, sites, problem->site_count * sizeof(int));
            fewer[s]--;
            if (!is_no_worse(ties, &(ContractPlan){ties->plan->places, fewer})) {
                break;
            }
            sites[s]--;
        }
    }
}

/* Two like years, and how the places move between them. Offers that count in the same rows form a
 * *group*: a class in a zone, or in a county with rows of its own. */
typedef struct {
    size_t year;
    double scale;   /* of the next year's costs */
    double *moves;  /* for each group the dollars that fall, and then those that rise */
    double *shares; /* of each of those, that is to be undone */
} YearPair;

static size_t group_count(const ContractModel *model) {
    return (model->zone_count + model->problem->county_count) * model->classes;
}

static size_t move_index(const ContractModel *model, size_t county, const Offer *offer,
                         double rise) {
    size_t zone = model->counties[county].own != NULL ? model->zone_count + county
                                                      : model->counties[county].zone;
    return 2 * (zone * model->classes + model->class_of[offer->kind]) + (rise > 0);
}

/* Says whether anything falls. */
static bool measure_moves(const TieBreak *ties, const YearPair *pair) {
    const ContractProblem *problem = ties->model->problem;
    bool falls = false;
    memset(pair->moves, 0, 2 * group_count(ties->model) * sizeof(double));
    memset(pair->shares, 0, 2 * group_count(ties->model) * sizeof(double));
    for (size_t i = 0; i < problem->county_count; i++) {
        const Curve *curve = contract_curve(problem, i, pair->year);
        for (size_t o = curve->first_offer; o < curve->first_offer + curve->offer_count; o++) {
            const Offer *offer = &problem->offers[o];
            double rise = ties->plan->places[o + curve->offer_count] - ties->plan->places[o];
            pair->moves[move_index(ties->model, i, offer, rise)] +=
                fabs(rise) * offer->cost * pair->scale / (1 + pair->scale);
            falls = falls || rise < -NO_PLACES;
        }
    }
    return falls;
}

/* Draws each offer's places in the two years towards their mean, by its group's share. */
static void undo_moves(const TieBreak *ties, const YearPair *pair) {
    const ContractProblem *problem = ties->model->problem;
    double *places =
        arena_copy(ties->arena, ties->plan->places, problem->offer_count, sizeof(double));
    for (size_t i = 0; i < problem->county_count; i++) {
        const Curve *curve = contract_curve(problem, i, pair->year);
        for (size_t o = curve->first_offer; o < curve->first_offer + curve->offer_count; o++) {
            double rise = places[o + curve->offer_count] - places[o];
            rise *= pair->shares[move_index(ties->model, i, &problem->offers[o], rise)];
            places[o] += rise * pair->scale / (1 + pair->scale);
            places[o + curve->offer_count] -= rise / (1 + pair->scale);
        }
    }
    if (is_no_worse(ties, &(ContractPlan){places, ties->plan->sites})) {
        memcpy(ties->plan->places, places, problem->offer_count * sizeof(double));
    }
}

/* A group's falls and rises cancel without changing any row. */
static void cancel_within_groups(const TieBreak *ties, const YearPair *pair) {
    for (size_t n = 0; n < 2 * group_count(ties->model); n++) {
        pair->shares[n] = pair->moves[n] > 0 ? smaller(1, pair->moves[n ^ 1] / pair->moves[n]) : 0;
    }
    undo_moves(ties, pair);
}

/* What a row gains when a dollar of a group goes from the later year to the earlier. */
static double change_in_row(const ContractModel *model, const LinkingRow *row, size_t group,
                            size_t year) {
    bool has_zone = false;
    for (size_t z = 0; z < row->zone_count; z++) {
        has_zone = has_zone || row->zones[z] == group / model->classes;
    }
    size_t cell = year * model->classes + group % model->classes;
    double change = 0;
    for (size_t n = 0; has_zone && n < row->cell_count; n++) {
        change += (row->cells[n] == cell) - (row->cells[n] == cell + model->classes);
    }
    return change;
}

/* A linear programme undoes as many of the zones' falls as the linking rows allow. */
static void trade_between_zones(const TieBreak *ties, const YearPair *pair) {
    const ContractModel *model = ties->model;
    const double *used = contracts_check(model->problem, ties->plan, ties->arena).used;
    size_t count = 2 * model->zone_count * model->classes;
    Lp lp = {0};
    for (const LinkingRow *row = model->rows; row < model->rows + model->row_count; row++) {
        lp_add_row(&lp, smaller(0, row->lower - used[row->source]),
                   larger(0, row->upper - used[row->source]), LP_BASIC);
    }
    for (size_t n = 0; n < count; n++) {
        bool rises = n % 2 == 1;
        lp_add_column(&lp, rises ? 0 : -1, pair->moves[n], LP_AT_LOWER);
        for (size_t r = 0; pair->moves[n] > 0 && r < model->row_count; r++) {
            double change = change_in_row(model, &model->rows[r], n / 2, pair->year);
            if (change != 0) {
                lp_add_entry(&lp, r, rises ? change : -change);
            }
        }
    }
    if (model->row_count > 0 && lp_solve(&lp, false, &(Error){0}) == LP_SOLVED && lp.cost < 0) {
        for (size_t n = 0; n < count; n++) {
            pair->shares[n] =
                pair->moves[n] > 0 ? within(lp.columns[n].value / pair->moves[n], 0, 1) : 0;
        }
        undo_moves(ties, pair);
    }
    lp_free(&lp);
}

static void lessen_falls(const TieBreak *ties) {
    const ContractModel *model = ties->model;
    YearPair pair = {.moves = ARENA_NEW(ties->arena, double, 2 * group_count(model)),
                     .shares = ARENA_NEW(ties->arena, double, 2 * group_count(model))};
    for (; pair.year + 1 < model->years; pair.year++) {
        pair.scale = contracts_next_year_scale(model->problem, pair.year);
        if (pair.scale > 0 && measure_moves(ties, &pair)) {
            cancel_within_groups(ties, &pair);
        }
        if (pair.scale > 0 && measure_moves(ties, &pair)) {
            trade_between_zones(ties, &pair);
        }
    }
}

void contracts_break_ties(const ContractModel *model, const ContractPlan *plan, bool may_fall,
                          Arena *arena) {
    TieBreak ties = {model, plan, arena};
    if (may_fall) {
        lessen_falls(&ties);
    }
    drop_idle_sites(&ties);
}
