#include "tests/solver/lives/brute_force.h"

#include "base/arena.h"
#include "solver/lives/check/parts.h"
#include "solver/lives/usage.h"

#include <glpk.h>
#include <math.h>
#include <stdlib.h>

static const double DOLLAR = 1e-4;   /* keeps the rows near the patients' size */
static const double TOUCHING = 2e-7; /* a tangent's error, as a share of f */

/* Columns, from 1: each cell's patients; each county's sites; each county's quarters' terms. */
typedef struct {
    const LivesProblem *problem;
    LivesAudit audit;
    glp_prob *lp;
    size_t cells;
    size_t services; /* counties times programmes */
    int *least_sites;
    int *most_sites;
    double *row; /* being built, by column */
    double constant;
    int *indices;
    double *values;
    double best;
    Arena arena;
} Brute;

static int sites_column(const Brute *brute, size_t i, size_t t) {
    return (int)(1 + brute->cells + i * brute->problem->programme_count + t);
}

static int term_column(const Brute *brute, size_t i, size_t k) {
    return (int)(1 + brute->cells + brute->services + i * brute->problem->horizon + k);
}

static void end_row(Brute *brute, double least, double most) {
    int count = 0;
    for (int column = 1; column <= glp_get_num_cols(brute->lp); column++) {
        if (brute->row[column] != 0) {
            brute->indices[++count] = column;
            brute->values[count] = brute->row[column];
        }
        brute->row[column] = 0;
    }
    const double sides[] = {least, most};
    for (size_t side = 0; side < 2; side++) {
        if (isfinite(sides[side])) {
            int row = glp_add_rows(brute->lp, 1);
            double bound = sides[side] - brute->constant;
            glp_set_mat_row(brute->lp, row, count, brute->indices, brute->values);
            glp_set_row_bnds(brute->lp, row, side == 0 ? GLP_LO : GLP_UP, bound, bound);
        }
    }
    brute->constant = 0;
}

static int kept_sites(const LivesProblem *problem, size_t i, size_t t) {
    return problem->amendment ? lives_plan_sites(problem, &problem->amendment->earlier, i, t) : 0;
}

static int kept_open(const LivesProblem *problem, size_t i, size_t t, size_t quarter) {
    int open = 0;
    for (size_t k = 0; k <= quarter && problem->amendment != NULL; k++) {
        open += problem->amendment->earlier.opened[lives_cell(problem, i, t, k)];
    }
    return open;
}

static void add_dollars(Brute *brute, size_t i, unsigned programmes, size_t first, size_t end) {
    const LivesProblem *problem = brute->problem;
    const LivesAmendment *amendment = problem->amendment;
    size_t q = lives_first_quarter(problem);
    for (size_t t = 0; t < problem->programme_count; t++) {
        const LivesProgramme *of = &problem->programmes[t];
        for (size_t k = first; k < end && k < problem->horizon && lives_picks(programmes, t); k++) {
            size_t cell = lives_cell(problem, i, t, k);
            if (k < q) {
                brute->constant += DOLLAR * amendment->earlier.dollars[cell];
                continue;
            }
            double running = DOLLAR * PERIOD_YEARS * of->running_cost;
            double setup = DOLLAR * of->setup_cost;
            brute->row[1 + cell] += DOLLAR * PERIOD_YEARS * of->cost_per_patient;
            brute->row[sites_column(brute, i, t)] +=
                setup * (k == q) + running * (k >= q + of->lead);
            brute->constant += running * kept_open(problem, i, t, k) +
                               setup * (amendment != NULL ? amendment->earlier.ordered[cell] : 0);
        }
    }
}

static void add_sites(Brute *brute, size_t i, unsigned programmes) {
    for (size_t t = 0; t < brute->problem->programme_count; t++) {
        if (lives_picks(programmes, t)) {
            brute->row[sites_column(brute, i, t)] = 1;
            brute->constant += kept_sites(brute->problem, i, t);
        }
    }
}

static double sites_asked_for(const LivesProblem *problem, size_t i, size_t t) {
    double asked = 0;
    for (const LivesLimit *limit = problem->limits; limit < problem->limits + problem->limit_count;
         limit++) {
        for (size_t member = 0; member < limit->county_count; member++) {
            if (limit->counties[member] == i && lives_picks(limit->programmes, t) &&
                lives_years_in_force(problem, limit) != 0) {
                asked = fmax(asked, limit->bounds[LIVES_MIN_NEW_SITES]);
            }
        }
    }
    return asked;
}

static void add_service(Brute *brute, size_t i, size_t t) {
    const LivesProblem *problem = brute->problem;
    const LivesProgramme *of = &problem->programmes[t];
    double pool = of->reach * problem->untreated * problem->counties[i].need;
    double room = of->room * problem->counties[i].existing[t];
    size_t q = lives_first_quarter(problem);
    for (size_t k = 0; k < problem->horizon; k++) {
        size_t cell = lives_cell(problem, i, t, k);
        bool is_shut = lives_fair_share(&brute->audit, i, k) == 0 || pool == 0 ||
                       (of->capacity == 0 && k < of->lead);
        double past = k < q ? problem->amendment->earlier.patients[cell] : 0;
        glp_set_col_bnds(brute->lp, (int)cell + 1, k < q || is_shut ? GLP_FX : GLP_DB, past, pool);
        if (of->capacity > 0 && k >= q) {
            brute->row[cell + 1] = 1;
            brute->row[sites_column(brute, i, t)] = k >= q + of->lead ? -of->capacity : 0;
            end_row(brute, -INFINITY, room + of->capacity * kept_open(problem, i, t, k));
        }
    }
    size_t service = i * problem->programme_count + t;
    if (of->capacity > 0) {
        double most = fmax(ceil((pool - room) / of->capacity), sites_asked_for(problem, i, t));
        brute->most_sites[service] = (int)fmax(0, most - kept_sites(problem, i, t));
    }
    if (problem->grants != NULL && problem->grants[i].sites[t] != LIVES_FREE_SITES) {
        int further = problem->grants[i].sites[t] - kept_sites(problem, i, t);
        brute->least_sites[service] = further > 0 ? further : 0;
        brute->most_sites[service] = brute->least_sites[service];
    }
}

static void add_budget(Brute *brute, size_t year) {
    const LivesProblem *problem = brute->problem;
    size_t q = lives_first_quarter(problem);
    size_t first = problem->carry_forward ? 0 : year * LIVES_YEAR_QUARTERS;
    size_t end = (year + 1) * LIVES_YEAR_QUARTERS;
    bool replaces = problem->amendment != NULL && !isnan(problem->amendment->spent) && first <= q;
    double budget = replaces ? -problem->amendment->spent : 0;
    for (size_t k = first; k < end && k < problem->horizon; k++) {
        budget += problem->budgets[k];
    }
    for (size_t i = 0; i < problem->county_count; i++) {
        add_dollars(brute, i, LIVES_ALL, replaces ? q : first, end);
    }
    end_row(brute, -INFINITY, DOLLAR * budget);
}

static void add_limit(Brute *brute, const LivesLimit *limit) {
    const double *bounds = limit->bounds;
    unsigned years = lives_years_in_force(brute->problem, limit);
    for (size_t year = 0; year < LIVES_MAX_YEARS; year++) {
        if (!lives_picks(years, year)) {
            continue;
        }
        for (size_t member = 0; member < limit->county_count; member++) {
            add_dollars(brute, limit->counties[member], limit->programmes,
                        year * LIVES_YEAR_QUARTERS, (year + 1) * LIVES_YEAR_QUARTERS);
        }
        double budget = lives_year_budget(brute->problem, year);
        end_row(brute, DOLLAR * fmax(bounds[LIVES_MIN_BUDGET], bounds[LIVES_MIN_SHARE] * budget),
                DOLLAR * fmin(bounds[LIVES_MAX_BUDGET], bounds[LIVES_MAX_SHARE] * budget));
    }
    if (years != 0) {
        for (size_t member = 0; member < limit->county_count; member++) {
            add_sites(brute, limit->counties[member], limit->programmes);
        }
        end_row(brute, bounds[LIVES_MIN_NEW_SITES], bounds[LIVES_MAX_NEW_SITES]);
    }
}

static void add_plan_rules(Brute *brute) {
    const LivesProblem *problem = brute->problem;
    size_t q = lives_first_quarter(problem);
    for (size_t year = q / LIVES_YEAR_QUARTERS; year < lives_years(problem); year++) {
        add_budget(brute, year);
    }
    for (size_t i = 0; i < problem->county_count; i++) {
        add_sites(brute, i, LIVES_ALL);
    }
    end_row(brute, -INFINITY, problem->max_new_sites);
    for (size_t n = 0; n < problem->limit_count; n++) {
        add_limit(brute, &problem->limits[n]);
    }
    for (size_t i = 0; problem->amendment != NULL && i < problem->county_count; i++) {
        add_dollars(brute, i, LIVES_ALL, q, MAX_HORIZON);
        end_row(brute, DOLLAR * lives_cut_floor(&brute->audit, i), INFINITY);
    }
}

static void add_grants(Brute *brute) {
    const LivesProblem *problem = brute->problem;
    for (size_t i = 0; i < problem->county_count; i++) {
        add_dollars(brute, i, LIVES_ALL, 0, MAX_HORIZON);
        end_row(brute, -INFINITY, DOLLAR * problem->grants[i].total);
        for (size_t year = lives_first_quarter(problem) / LIVES_YEAR_QUARTERS;
             year < lives_years(problem); year++) {
            add_dollars(brute, i, LIVES_ALL, year * LIVES_YEAR_QUARTERS,
                        (year + 1) * LIVES_YEAR_QUARTERS);
            end_row(brute, -INFINITY, DOLLAR * problem->grants[i].yearly[year]);
        }
    }
}

/* Terms are in patients: over the county's death rate. Says whether it added a tangent. */
static bool touch(Brute *brute, size_t i, size_t k, bool at_zero) {
    const LivesProblem *problem = brute->problem;
    double fair = lives_fair_share(&brute->audit, i, k);
    if (fair == 0) {
        return false;
    }
    fair /= problem->counties[i].death_rate;
    double effect = 0;
    for (size_t t = 0; t < problem->programme_count && !at_zero; t++) {
        effect += (1 - problem->programmes[t].rate_ratio) *
                  glp_get_col_prim(brute->lp, (int)lives_cell(problem, i, t, k) + 1);
    }
    double evenness = problem->evenness;
    double slope = exp(-evenness * effect / fair);
    double term = evenness > 0 ? fair * (1 - slope) / evenness : effect;
    int column = term_column(brute, i, k);
    if (at_zero) {
        glp_set_col_bnds(brute->lp, column, GLP_FR, 0, 0);
        glp_set_obj_coef(brute->lp, column,
                         -problem->counties[i].weight * problem->counties[i].death_rate * 100);
    } else if (glp_get_col_prim(brute->lp, column) <= term + TOUCHING * (fair + term + 1)) {
        return false;
    }
    for (size_t t = 0; t < problem->programme_count; t++) {
        brute->row[lives_cell(problem, i, t, k) + 1] =
            -slope * (1 - problem->programmes[t].rate_ratio);
    }
    brute->row[column] = 1;
    end_row(brute, -INFINITY, term - slope * effect);
    return true;
}

static bool touch_all(Brute *brute, bool at_zero) {
    bool added = false;
    for (size_t i = 0; i < brute->problem->county_count; i++) {
        for (size_t k = 0; k < brute->problem->horizon; k++) {
            added |= touch(brute, i, k, at_zero);
        }
    }
    return added;
}

static double objective(const Brute *brute) {
    return glp_get_obj_val(brute->lp) * PERIOD_YEARS / 100;
}

static bool could_be_best(Brute *brute) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = GLP_DUALP;
    settings.tol_dj = 1e-9;
    if (glp_simplex(brute->lp, &settings) != 0) {
        glp_std_basis(brute->lp);
        if (glp_exact(brute->lp, &settings) != 0) {
            abort();
        }
    }
    return glp_get_status(brute->lp) == GLP_OPT && objective(brute) < brute->best;
}

static void try_counts(Brute *brute, size_t service) {
    if (service == brute->services) {
        while (could_be_best(brute)) {
            if (!touch_all(brute, false)) {
                brute->best = objective(brute);
                return;
            }
        }
        return;
    }
    for (int sites = brute->least_sites[service]; sites <= brute->most_sites[service]; sites++) {
        glp_set_col_bnds(brute->lp, (int)(1 + brute->cells + service), GLP_FX, sites, sites);
        try_counts(brute, service + 1);
    }
}

double lives_brute_force(const LivesProblem *problem) {
    Brute brute = {.problem = problem,
                   .audit = {.problem = problem},
                   .lp = glp_create_prob(),
                   .cells = lives_cell(problem, problem->county_count, 0, 0),
                   .services = problem->county_count * problem->programme_count,
                   .best = INFINITY};
    size_t columns = (size_t)term_column(&brute, problem->county_count, 0);
    brute.least_sites = ARENA_NEW(&brute.arena, int, brute.services);
    brute.most_sites = ARENA_NEW(&brute.arena, int, brute.services);
    brute.row = ARENA_NEW(&brute.arena, double, columns);
    brute.indices = ARENA_NEW(&brute.arena, int, columns);
    brute.values = ARENA_NEW(&brute.arena, double, columns);
    lives_fair_patients(problem, brute.audit.fair_patients);
    glp_add_cols(brute.lp, (int)columns - 1);
    for (size_t service = 0; service < brute.services; service++) {
        add_service(&brute, service / problem->programme_count, service % problem->programme_count);
    }
    if (problem->grants != NULL) {
        add_grants(&brute);
    } else {
        add_plan_rules(&brute);
    }
    touch_all(&brute, true);
    try_counts(&brute, 0);
    glp_delete_prob(brute.lp);
    arena_free(&brute.arena);
    return brute.best;
}
