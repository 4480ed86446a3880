/* One linear programme for all counts of sites. Its columns are the places, the sites, and for each
 * curve its term, which tangents are added under until they reach it. Money is in thousands. */
#include "tests/solver/contracts/small.h"

#include <glpk.h>
#include <math.h>

static const double THOUSAND = 1000;
static const double PRECISION = 1e-8;
static const double TERM_UNIT = 1e-4; /* GLPK's tolerances are absolute */

typedef struct {
    const ContractProblem *problem;
    glp_prob *lp;
    int count; /* of the entries of the row being made */
    int columns[SMALL_CURVES * 9];
    double values[SMALL_CURVES * 9];
    double best;
} BruteForce;

static int site_column(const BruteForce *force, size_t s) {
    return (int)(1 + force->problem->offer_count + s);
}

static int term_column(const BruteForce *force, size_t c) {
    return site_column(force, force->problem->site_count + c);
}

static void add_entry(BruteForce *force, int column, double value) {
    force->columns[++force->count] = column;
    force->values[force->count] = value;
}

/* Makes the entries so far a row that is at least `lower`, and another that is at most `upper`. */
static void end_row(BruteForce *force, double lower, double upper) {
    for (int side = 0; side < 2; side++) {
        if (isfinite(side == 0 ? lower : upper)) {
            int row = glp_add_rows(force->lp, 1);
            glp_set_row_bnds(force->lp, row, side == 0 ? GLP_LO : GLP_UP, lower, upper);
            glp_set_mat_row(force->lp, row, force->count, force->columns, force->values);
        }
    }
    force->count = 0;
}

static bool picks(const ContractRow *row, size_t county, unsigned kind) {
    bool is_member = row->counties == NULL;
    for (size_t n = 0; n < row->county_count; n++) {
        is_member = is_member || row->counties[n] == county;
    }
    return is_member && mask_has(row->kinds, kind);
}

static void add_problem_row(BruteForce *force, const ContractRow *row) {
    const ContractProblem *problem = force->problem;
    double unit = row->measure == ROW_DOLLARS ? THOUSAND : 1;
    for (size_t c = 0;
         row->measure == ROW_DOLLARS && c < problem->county_count * problem->year_count; c++) {
        const Curve *curve = &problem->curves[c];
        for (size_t o = curve->first_offer; o < curve->first_offer + curve->offer_count; o++) {
            if (picks(row, c / problem->year_count, problem->offers[o].kind) &&
                mask_has(row->years, c % problem->year_count)) {
                add_entry(force, (int)o + 1, problem->offers[o].cost / unit);
            }
        }
    }
    for (size_t s = 0; s < problem->site_count; s++) {
        double dollars = 0;
        for (size_t year = 0; year < problem->year_count; year++) {
            dollars += mask_has(row->years, year) * problem->sites[s].cost[year];
        }
        if (picks(row, problem->sites[s].county, problem->sites[s].kind)) {
            add_entry(force, site_column(force, s), row->measure == ROW_SITES ? 1 : dollars / unit);
        }
    }
    end_row(force, row->lower / unit, row->upper / unit);
}

static double term_of(const ContractProblem *problem, const Curve *curve, double z, double *slope) {
    double f = curve->fair_share;
    double eta = problem->evenness;
    *slope = f > 0 ? -curve->weight * exp(-eta * z / f) : 0;
    return f == 0     ? 0
           : eta == 0 ? -curve->weight * z
                      : -curve->weight * f * (1 - exp(-eta * z / f)) / eta;
}

static void add_tangent(BruteForce *force, size_t c, double z) {
    const Curve *curve = &force->problem->curves[c];
    double slope = 0;
    double term = term_of(force->problem, curve, z, &slope);
    slope = fabs(slope) < 1e-9 ? 0 : slope; /* GLPK cannot take such, and it is nothing to us */
    add_entry(force, term_column(force, c), 1);
    for (size_t o = curve->first_offer; o < curve->first_offer + curve->offer_count; o++) {
        add_entry(force, (int)o + 1, -slope * force->problem->offers[o].effect / TERM_UNIT);
    }
    end_row(force, (term + slope * (curve->base - z)) / TERM_UNIT, INFINITY);
}

/* Says whether any term was below its curve. */
static bool add_tangents(BruteForce *force) {
    const ContractProblem *problem = force->problem;
    size_t curves = problem->county_count * problem->year_count;
    double tolerance = PRECISION * fabs(glp_get_obj_val(force->lp)) / (double)curves + 1e-6;
    bool adds = false;
    for (size_t c = 0; c < curves; c++) {
        const Curve *curve = &problem->curves[c];
        double z = curve->base;
        for (size_t o = curve->first_offer; o < curve->first_offer + curve->offer_count; o++) {
            z += problem->offers[o].effect * glp_get_col_prim(force->lp, (int)o + 1);
        }
        double slope = 0;
        double term = term_of(problem, curve, z, &slope) / TERM_UNIT;
        if (glp_get_col_prim(force->lp, term_column(force, c)) < term - tolerance) {
            add_tangent(force, c, z);
            adds = true;
        }
    }
    return adds;
}

static void solve_places(BruteForce *force) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.meth = GLP_DUALP;
    settings.tol_bnd = 1e-9;
    settings.it_lim = 5000;
    for (int round = 0;; round++) {
        if (glp_simplex(force->lp, &settings) != 0 || glp_get_status(force->lp) != GLP_OPT) {
            glp_std_basis(force->lp);
            glp_simplex(force->lp, NULL);
        }
        double value = glp_get_obj_val(force->lp) * TERM_UNIT;
        if (glp_get_status(force->lp) != GLP_OPT || value >= force->best) {
            return;
        }
        if (round == 60 || !add_tangents(force)) {
            force->best = value;
            return;
        }
    }
}

static void try_sites_from(BruteForce *force, size_t s) {
    if (s == force->problem->site_count) {
        solve_places(force);
        return;
    }
    for (int sites = 0; sites <= force->problem->sites[s].most; sites++) {
        glp_set_col_bnds(force->lp, site_column(force, s), GLP_FX, sites, sites);
        try_sites_from(force, s + 1);
    }
}

double brute_force_optimum(const ContractProblem *problem) {
    size_t curves = problem->county_count * problem->year_count;
    glp_term_out(GLP_OFF);
    BruteForce force = {problem, glp_create_prob(), .best = INFINITY};
    glp_add_cols(force.lp, term_column(&force, curves) - 1);
    for (size_t o = 0; o < problem->offer_count; o++) {
        const Offer *offer = &problem->offers[o];
        glp_set_col_bnds(force.lp, (int)o + 1, offer->size > 0 ? GLP_DB : GLP_FX, 0, offer->size);
        for (int side = 0; offer->site != OFFER_NO_SITE && side < 2; side++) {
            const SiteOption *site = &problem->sites[offer->site];
            add_entry(&force, (int)o + 1, 1);
            add_entry(&force, site_column(&force, (size_t)offer->site),
                      side == 0 ? -site->least_caseload : -site->capacity);
            end_row(&force, side == 0 ? 0 : -INFINITY, side == 0 ? INFINITY : 0);
        }
    }
    for (size_t c = 0; c < curves; c++) {
        glp_set_col_bnds(force.lp, term_column(&force, c), GLP_FR, 0, 0);
        glp_set_obj_coef(force.lp, term_column(&force, c), 1);
        add_tangent(&force, c, problem->curves[c].base);
    }
    for (size_t r = 0; r < problem->row_count; r++) {
        add_problem_row(&force, &problem->rows[r]);
    }
    try_sites_from(&force, 0);
    glp_delete_prob(force.lp);
    return force.best;
}
