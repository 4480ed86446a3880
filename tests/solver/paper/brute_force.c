#include "tests/solver/paper/brute_force.h"

#include <glpk.h>
#include <math.h>

enum {
    MAX_ENTRIES = BRUTE_FORCE_MAX_COUNTIES * MAX_PERIODS + 1
};

static const double UNIT = 1000; /* dollars in one unit of a budget column */
static const double SLACK = 1e-9;

/* What one more patient, started in period k, does to everything later. */
typedef struct {
    Compartments baseline[MAX_PERIODS];
    Compartments change[MAX_PERIODS]; /* by the periods since */
    double baseline_health;
    double health_fall[MAX_PERIODS];
} Effects;

typedef struct {
    double floor;
    double ceiling;
    double patients_per_dollar;
} CountyTerms;

static double health_of(const PaperProblem *problem, const Compartments *people, size_t k) {
    double deaths = k == problem->horizon ? people->of[CUMULATIVE_DEATHS] : 0;
    return (problem->weights.oud * people->of[OUD] + problem->weights.deaths * deaths) *
           (1 + problem->rho * pow(problem->psi, (double)k)) / problem->weights.health_scale;
}

static Effects simulate(const PaperProblem *problem) {
    Effects effects = {.baseline = {problem->start}};
    effects.change[1] = (Compartments){{[OUD] = -1, [IN_TREATMENT] = 1}};
    for (size_t k = 1; k <= problem->horizon; k++) {
        effects.baseline[k] = epidemic_step(&problem->rates, &effects.baseline[k - 1], 0.25);
        if (k > 1) {
            effects.change[k] = epidemic_step(&problem->rates, &effects.change[k - 1], 0.25);
        }
    }
    for (size_t k = 0; k <= problem->horizon; k++) {
        effects.baseline_health += health_of(problem, &effects.baseline[k], k);
        for (size_t start = 0; start < k; start++) {
            effects.health_fall[start] -= health_of(problem, &effects.change[k - start], k);
        }
    }
    return effects;
}

static CountyTerms county_terms(const PaperProblem *problem, const PaperCounty *county, int x) {
    int n = county->facilities;
    CountyTerms terms = {.floor = fmax(problem->d_min * x, county->min_budget)};
    if (x == 0) {
        return terms;
    }
    terms.patients_per_dollar = (1 - (double)n / x) * 0.25 / problem->treatment_cost;
    terms.ceiling = county->max_budget;
    if (!isinf(problem->d_max)) {
        terms.ceiling = fmin(terms.ceiling, fmax(problem->d_max * (n + problem->new_facilities),
                                                 problem->d_min * fmax(n, 1)));
    }
    return terms;
}

/* A row of `sum <= limit` over the budget columns, which are numbered by county and then period. */
static void add_row(glp_prob *lp, const double *per_dollar, double limit) {
    int columns[MAX_ENTRIES];
    double values[MAX_ENTRIES];
    int count = 0;
    bool can_bind = false;
    for (int j = glp_get_num_cols(lp); j > 0; j--) {
        if (per_dollar[j - 1] != 0) {
            columns[++count] = j;
            values[count] = per_dollar[j - 1] * UNIT;
            can_bind = can_bind || values[count] > 0;
        }
    }
    if (!can_bind) {
        return;
    }
    int row = glp_add_rows(lp, 1);
    glp_set_mat_row(lp, row, count, columns, values);
    glp_set_row_bnds(lp, row, GLP_UP, 0, limit);
}

static void add_money_rows(glp_prob *lp, const PaperProblem *problem, size_t k) {
    size_t periods = problem->horizon + 1;
    double total[MAX_ENTRIES] = {0};
    for (size_t i = 0; i < problem->county_count; i++) {
        total[i * periods + k] = 1 / UNIT;
        if (k > 0) {
            double cut[MAX_ENTRIES] = {0};
            cut[i * periods + k - 1] = 1 / UNIT;
            cut[i * periods + k] = -1 / UNIT;
            add_row(lp, cut, problem->max_decrease / UNIT);
        }
    }
    add_row(lp, total, problem->budgets[k] / UNIT);
}

static void add_people_rows(glp_prob *lp, const PaperProblem *problem, const Effects *effects,
                            const CountyTerms *terms, size_t k) {
    for (Compartment c = 0; c < COMPARTMENT_COUNT; c++) {
        double taken[MAX_ENTRIES] = {0};
        for (size_t i = 0; i < problem->county_count; i++) {
            for (size_t start = 0; start < k; start++) {
                taken[i * (problem->horizon + 1) + start] =
                    -effects->change[k - start].of[c] * terms[i].patients_per_dollar;
            }
        }
        add_row(lp, taken, effects->baseline[k].of[c]);
    }
}

/* Returns the county's cost that no budget changes. */
static double add_columns(glp_prob *lp, const PaperProblem *problem, const Effects *effects,
                          size_t i, int x, CountyTerms terms) {
    const PaperCounty *county = &problem->counties[i];
    const PaperWeights *weights = &problem->weights;
    double population = 0;
    for (size_t j = 0; j < problem->county_count; j++) {
        population += problem->counties[j].population;
    }
    double prescribing = county->prescribing_rate > 0 ? county->prescribing_rate / 311.3 : 1e-4;
    double fixed = x * (weights->prescribing / prescribing +
                        weights->svi / (county->svi ? county->svi : 1e-4));
    for (size_t k = 0; k <= problem->horizon; k++) {
        int column = glp_add_cols(lp, 1);
        int type = isinf(terms.ceiling) ? GLP_LO : GLP_DB;
        glp_set_col_bnds(lp, column, terms.floor + SLACK < terms.ceiling ? type : GLP_FX,
                         terms.floor / UNIT, terms.ceiling / UNIT);
        glp_set_obj_coef(lp, column,
                         UNIT * (weights->population * population / county->population / 1e5 -
                                 effects->health_fall[k] * terms.patients_per_dollar));
    }
    return fixed;
}

static double best_budgets(const PaperProblem *problem, const Effects *effects,
                           const int *facilities) {
    CountyTerms terms[BRUTE_FORCE_MAX_COUNTIES];
    long over = -paper_allowance(problem);
    for (size_t i = 0; i < problem->county_count; i++) {
        terms[i] = county_terms(problem, &problem->counties[i], facilities[i]);
        over += facilities[i];
        if (terms[i].floor > terms[i].ceiling + SLACK) {
            return INFINITY;
        }
    }
    if (over > 0 && problem->rules.hard_cap) {
        return INFINITY;
    }
    double cost =
        effects->baseline_health + problem->weights.over_allowance * fmax(0, (double)over);
    glp_prob *lp = glp_create_prob();
    for (size_t i = 0; i < problem->county_count; i++) {
        cost += add_columns(lp, problem, effects, i, facilities[i], terms[i]);
    }
    for (size_t k = 0; k <= problem->horizon; k++) {
        add_money_rows(lp, problem, k);
        add_people_rows(lp, problem, effects, terms, k);
    }
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.tol_dj = 1e-10;
    bool solved = glp_simplex(lp, &settings) == 0 && glp_get_status(lp) == GLP_OPT;
    cost = solved ? cost + glp_get_obj_val(lp) : INFINITY;
    glp_delete_prob(lp);
    return cost;
}

static double try_from(const PaperProblem *problem, const Effects *effects, int *facilities,
                       size_t i) {
    if (i == problem->county_count) {
        return best_budgets(problem, effects, facilities);
    }
    const PaperCounty *county = &problem->counties[i];
    bool must_open = problem->rules.cover_every_county && !county->served;
    double least = fmax(fmax(county->facilities, must_open), county->min_facilities);
    double most = county->served ? 0 : (double)paper_allowance(problem);
    double best = INFINITY;
    for (int x = (int)least; x <= most && x <= county->max_facilities; x++) {
        facilities[i] = x;
        best = fmin(best, try_from(problem, effects, facilities, i + 1));
    }
    return best;
}

double brute_force_optimum(const PaperProblem *problem) {
    Effects effects = simulate(problem);
    int facilities[BRUTE_FORCE_MAX_COUNTIES] = {0};
    double best = try_from(problem, &effects, facilities, 0);
    glp_free_env();
    return best;
}

double brute_force_budgets(const PaperProblem *problem, const int *facilities) {
    Effects effects = simulate(problem);
    double best = best_budgets(problem, &effects, facilities);
    glp_free_env();
    return best;
}
