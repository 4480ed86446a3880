/* A curve is one row, and a bounded column for each of its tangents: a simplex method passes those
 * far faster than a row for each. Money is in thousands, so that no number is far from 1. */
#include "solver/contracts/mps.h"

#include "solver/contracts/model.h"

#include <math.h>

enum {
    TANGENTS = 64
};

static const double MONEY_UNIT = 1000;

static const char COMMENT[] =
    "* Haven's yearly contracts. y_C_J_N: places of county C's offer N in year J. x_C_N: its new\n"
    "* sites of option N. row_R: a budget or a limit, in thousands of dollars or in sites.\n"
    "* Above an evenness of 0, z_C_J_K is the effect along tangent K of a county's curve, and the\n"
    "* optimum is a lower bound, a little below the objective of the best plan.\n";

typedef struct {
    size_t *rows; /* that it is in, but for those on every county */
    size_t row_count;
    size_t capacity;
    size_t first_site;
    size_t site_count;
    const char *name;
} ExportedPart;

typedef struct {
    Arena arena;
    const ContractProblem *problem;
    ExportedPart *parts; /* the counties, and last one for the rows on them all */
} ContractExport;

static double term_at(const ContractProblem *problem, const Curve *curve, double z) {
    if (curve->fair_share == 0) {
        return 0;
    }
    double decay = problem->evenness / curve->fair_share;
    return curve->weight * (decay > 0 ? expm1(-decay * z) / decay : -z);
}

/* The last column's entries: what one of it costs in each year, and whether it is a site. */
static void enter_rows(Mps *mps, const ContractExport *export, size_t county, unsigned kind,
                       const double *dollars, bool is_site) {
    const ContractProblem *problem = export->problem;
    const ExportedPart *parts[] = {&export->parts[problem->county_count], &export->parts[county]};
    for (size_t p = 0; p < 2; p++) {
        for (size_t n = 0; n < parts[p]->row_count; n++) {
            const ContractRow *row = &problem->rows[parts[p]->rows[n]];
            double use = row->measure == ROW_SITES && is_site;
            for (size_t year = 0; row->measure == ROW_DOLLARS && year < problem->year_count;
                 year++) {
                use += mask_has(row->years, year) ? dollars[year] / MONEY_UNIT : 0;
            }
            mps_entry(mps, mask_has(row->kinds, kind) ? use : 0, "row_%zu", parts[p]->rows[n] + 1);
        }
    }
}

/* They touch where the root of the slope is evenly spaced, which makes their errors equal. In units
 * of u = η (z − base) / f, the last runs until it has gained as much as the curve does by `most`.
 */
static void describe_tangents(Mps *mps, const Curve *curve, double decay, double most,
                              const char *name, size_t year) {
    double slope = curve->weight * exp(-decay * curve->base);
    double spacing = -expm1(-decay * most / 2) / TANGENTS;
    double start = 0;
    double gained = 0;
    for (int k = 0; k < TANGENTS; k++) {
        double at = -2 * log1p(-k * spacing);
        double gap = -2 * log1p(-(k + 1) * spacing) - at;
        double end = k + 1 < TANGENTS ? at + (gap > 1e-4 ? 1 - gap / expm1(gap) : gap / 2)
                                      : start + (-expm1(-decay * most) - gained) * exp(at);
        mps_column(mps, (MpsColumn){-slope * exp(-at), .most = larger(end - start, 0) / decay},
                   "z_%s_%zu_%d", name, year + 1, k + 1);
        mps_entry(mps, -1, "effect_%s_%zu", name, year + 1);
        gained += (end - start) * exp(-at);
        start = end;
    }
}

static void describe_curve(Mps *mps, const ContractExport *export, size_t county, size_t year) {
    const ContractProblem *problem = export->problem;
    const Curve *curve = contract_curve(problem, county, year);
    const char *name = export->parts[county].name;
    bool has_term = curve->fair_share > 0;
    bool is_curved = has_term && problem->evenness > 0;
    double most = 0;
    if (is_curved && curve->offer_count > 0) {
        mps_row(mps, 0, INFINITY, "effect_%s_%zu", name, year + 1);
    }
    for (size_t n = 0; n < curve->offer_count; n++) {
        const Offer *offer = &problem->offers[curve->first_offer + n];
        double cost = has_term && !is_curved ? -curve->weight * offer->effect : 0;
        mps_column(mps, (MpsColumn){cost, .most = offer->size}, "y_%s_%zu_%zu", name, year + 1,
                   n + 1);
        mps_entry(mps, is_curved ? offer->effect : 0, "effect_%s_%zu", name, year + 1);
        double dollars[CONTRACT_MAX_YEARS] = {0};
        dollars[year] = offer->cost;
        enter_rows(mps, export, county, offer->kind, dollars, false);
        if (offer->site != OFFER_NO_SITE) {
            size_t s = (size_t)offer->site - export->parts[county].first_site + 1;
            mps_row(mps, -INFINITY, 0, "capacity_%s_%zu_%zu", name, year + 1, s);
            mps_row(mps, 0, INFINITY, "caseload_%s_%zu_%zu", name, year + 1, s);
            mps_entry(mps, 1, "capacity_%s_%zu_%zu", name, year + 1, s);
            mps_entry(mps, 1, "caseload_%s_%zu_%zu", name, year + 1, s);
        }
        most += offer->effect * offer->size;
    }
    if (is_curved && most > 0) {
        describe_tangents(mps, curve, problem->evenness / curve->fair_share, most, name, year);
    }
}

static void describe_site(Mps *mps, const ContractExport *export, size_t county, size_t s) {
    const ContractProblem *problem = export->problem;
    const ExportedPart *part = &export->parts[county];
    const SiteOption *site = &problem->sites[part->first_site + s];
    mps_column(mps, (MpsColumn){.most = site->most, .is_integer = true}, "x_%s_%zu", part->name,
               s + 1);
    enter_rows(mps, export, county, site->kind, site->cost, true);
    for (size_t year = 0; year < problem->year_count; year++) {
        const Curve *curve = contract_curve(problem, county, year);
        for (size_t o = curve->first_offer; o < curve->first_offer + curve->offer_count; o++) {
            if (problem->offers[o].site == (int)(part->first_site + s)) {
                mps_entry(mps, -smaller(site->capacity, problem->offers[o].size),
                          "capacity_%s_%zu_%zu", part->name, year + 1, s + 1);
                mps_entry(mps, -site->least_caseload, "caseload_%s_%zu_%zu", part->name, year + 1,
                          s + 1);
            }
        }
    }
}

static void describe(Mps *mps, void *context, size_t county) {
    const ContractExport *export = context;
    const ContractProblem *problem = export->problem;
    if (county == problem->county_count) {
        for (size_t r = 0; r < problem->row_count; r++) {
            const ContractRow *row = &problem->rows[r];
            double unit = row->measure == ROW_DOLLARS ? MONEY_UNIT : 1;
            bool is_empty =
                row->lower > row->upper; /* which a range cannot say: nor is any sum negative */
            mps_row(mps, is_empty ? -INFINITY : row->lower / unit,
                    is_empty ? -1 : row->upper / unit, "row_%zu", r + 1);
        }
        return;
    }
    for (size_t year = 0; year < problem->year_count; year++) {
        describe_curve(mps, export, county, year);
    }
    for (size_t s = 0; s < export->parts[county].site_count; s++) {
        describe_site(mps, export, county, s);
    }
}

static void release(void *context) {
    Arena arena = ((ContractExport *)context)->arena;
    arena_free(&arena);
}

static ExportedPart *list_parts(const ContractProblem *problem, const char *const *names,
                                Arena *arena) {
    ExportedPart *parts = ARENA_NEW(arena, ExportedPart, problem->county_count + 1);
    for (size_t i = 0; i < problem->county_count; i++) {
        parts[i].name = names != NULL ? names[i] : arena_format(arena, "%zu", i + 1);
    }
    for (size_t s = problem->site_count; s-- > 0;) {
        parts[problem->sites[s].county].first_site = s;
        parts[problem->sites[s].county].site_count++;
    }
    for (size_t r = 0; r < problem->row_count; r++) {
        const ContractRow *row = &problem->rows[r];
        for (size_t n = 0; n < (row->counties != NULL ? row->county_count : 1); n++) {
            ExportedPart *part = &parts[row->counties ? row->counties[n] : problem->county_count];
            part->rows =
                arena_grow(arena, part->rows, &part->capacity, part->row_count + 1, sizeof(size_t));
            part->rows[part->row_count++] = r;
        }
    }
    return parts;
}

Mps *contracts_mps_open(const ContractProblem *problem, const char *const *county_names,
                        Error *error) {
    if (!contracts_validate(problem, error)) {
        return NULL;
    }
    Arena arena = {0};
    ContractExport *export = ARENA_NEW(&arena, ContractExport, 1);
    export->problem = problem;
    export->parts = list_parts(problem, county_names, &arena);
    export->arena = arena;
    double constant = 0;
    for (size_t c = 0; c < problem->county_count * problem->year_count; c++) {
        constant += term_at(problem, &problem->curves[c], problem->curves[c].base);
    }
    return mps_open(
        (MpsModel){COMMENT, constant, problem->county_count + 1, describe, release, export});
}
