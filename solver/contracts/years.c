/* Like years are solved once. Two years are alike if one is the other times a length: in its
 * weights, its costs and its rows' bounds. Giving both their mean places then keeps every row, and
 * does no worse. */
#include "solver/contracts/search.h"

#include <math.h>
#include <string.h>

static const double ALIKE = 1e-13;

static bool is_times(double value, double scale, double other) {
    return value == scale * other ||
           fabs(value - scale * other) <= ALIKE * smaller(fabs(value), scale * fabs(other));
}

static bool curves_are_alike(const ContractProblem *problem, const Curve *curve, double scale) {
    const Curve *next = curve + 1;
    bool is_alike =
        next->offer_count == curve->offer_count && is_times(next->weight, scale, curve->weight) &&
        is_times(next->fair_share, 1, curve->fair_share) && is_times(next->base, 1, curve->base);
    for (size_t n = 0; is_alike && n < curve->offer_count; n++) {
        const Offer *a = &problem->offers[curve->first_offer + n];
        const Offer *b = &problem->offers[next->first_offer + n];
        is_alike = a->kind == b->kind && a->site == b->site && is_times(b->size, 1, a->size) &&
                   is_times(b->effect, 1, a->effect) && is_times(b->cost, scale, a->cost);
    }
    return is_alike;
}

static double length_ratio(const ContractProblem *problem, size_t year) {
    return problem->curves[year + 1].weight / problem->curves[year].weight;
}

double contracts_next_year_scale(const ContractProblem *problem, size_t year) {
    for (size_t i = 0; i < problem->county_count; i++) {
        if (!curves_are_alike(problem, contract_curve(problem, i, year),
                              length_ratio(problem, year))) {
            return 0;
        }
    }
    return problem->county_count > 0 ? length_ratio(problem, year) : 0;
}

static unsigned years_of(const ContractProblem *problem, size_t r) {
    const ContractRow *row = &problem->rows[r];
    return row->measure == ROW_DOLLARS ? row->years & ((1U << problem->year_count) - 1) : 0;
}

static bool pick_the_same(const ContractRow *a, const ContractRow *b) {
    if (a->kinds != b->kinds || (a->counties == NULL) != (b->counties == NULL)) {
        return false;
    }
    return a->counties == NULL ||
           (a->county_count == b->county_count &&
            memcmp(a->counties, b->counties, a->county_count * sizeof(size_t)) == 0);
}

/* Whether a ceiling on the years up to `year` follows from the rows beside it, which end a year
 * sooner and a year later, once that year and the next have the same places. */
static bool is_implied(const ContractProblem *problem, size_t r, size_t year, double scale) {
    const ContractRow *row = &problem->rows[r];
    unsigned years = (2U << year) - 1;
    if (years_of(problem, r) != years || row->lower > 0 || r + 1 == problem->row_count ||
        years_of(problem, r + 1) != 2 * years + 1 || !pick_the_same(row, row + 1)) {
        return false;
    }
    if (year > 0 &&
        (r == 0 || years_of(problem, r - 1) != years / 2 || !pick_the_same(row, row - 1))) {
        return false;
    }
    double before = year > 0 ? row[-1].upper : 0;
    return row->upper * (1 + ALIKE) >= (scale * before + row[1].upper) / (1 + scale);
}

/* Pairs the rows of `year` with those of the next, in their order. `twins` gets, for each row of
 * the next year, its row of this one; and NO_ROW for one that is implied. */
static bool rows_are_alike(const ContractProblem *problem, size_t year, double scale,
                           size_t *twins) {
    size_t next = 0;
    for (size_t r = 0; r < problem->row_count; r++) {
        unsigned years = years_of(problem, r);
        if (mask_has(years, year) == mask_has(years, year + 1) || years == 2U << year) {
            continue;
        }
        if (is_implied(problem, r, year, scale)) {
            twins[r] = NO_ROW;
            continue;
        }
        while (next < problem->row_count && years_of(problem, next) != 2U << year) {
            next++;
        }
        const ContractRow *row = &problem->rows[r];
        const ContractRow *twin = &problem->rows[next];
        if (years != 1U << year || next == problem->row_count || !pick_the_same(row, twin) ||
            !is_times(twin->lower, scale, row->lower) ||
            !is_times(twin->upper, scale, row->upper)) {
            return false;
        }
        twins[next++] = r;
    }
    while (next < problem->row_count && years_of(problem, next) != 2U << year) {
        next++;
    }
    return next == problem->row_count;
}

static bool joins_next_year(const ContractProblem *problem, size_t year, size_t *twins,
                            Arena *arena) {
    double scale = length_ratio(problem, year);
    for (size_t s = 0; s < problem->site_count; s++) {
        if (!is_times(problem->sites[s].cost[year + 1], scale, problem->sites[s].cost[year])) {
            return false;
        }
    }
    size_t *trial = arena_copy(arena, twins, problem->row_count, sizeof(size_t));
    if (!rows_are_alike(problem, year, scale, trial) ||
        contracts_next_year_scale(problem, year) == 0) {
        return false;
    }
    memcpy(twins, trial, problem->row_count * sizeof(size_t));
    return true;
}

static void merge_counties(MergedYears *merged, Arena *arena) {
    const ContractProblem *original = merged->original;
    ContractProblem *problem = &merged->problem;
    Curve *curves = ARENA_NEW(arena, Curve, problem->county_count * problem->year_count);
    size_t offer_count = 0;
    for (size_t c = 0; c < original->county_count * original->year_count; c++) {
        Curve *curve = &curves[c / original->year_count * problem->year_count +
                               merged->year_of[c % original->year_count]];
        if (curve->weight == 0) {
            *curve = original->curves[c];
            curve->first_offer = offer_count;
            offer_count += curve->offer_count;
        } else {
            curve->weight += original->curves[c].weight;
        }
    }
    Offer *offers = ARENA_NEW(arena, Offer, offer_count);
    for (size_t c = 0; c < original->county_count * original->year_count; c++) {
        const Curve *curve = &curves[c / original->year_count * problem->year_count +
                                     merged->year_of[c % original->year_count]];
        for (size_t n = 0; n < curve->offer_count; n++) {
            double cost = offers[curve->first_offer + n].cost;
            offers[curve->first_offer + n] = original->offers[original->curves[c].first_offer + n];
            offers[curve->first_offer + n].cost += cost;
        }
    }
    SiteOption *sites = arena_copy(arena, original->sites, original->site_count, sizeof *sites);
    for (size_t s = 0; s < original->site_count; s++) {
        memset(sites[s].cost, 0, sizeof sites[s].cost);
        for (size_t year = 0; year < original->year_count; year++) {
            sites[s].cost[merged->year_of[year]] += original->sites[s].cost[year];
        }
    }
    problem->curves = curves;
    problem->offers = offers;
    problem->offer_count = offer_count;
    problem->sites = sites;
}

static void merge_rows(MergedYears *merged, const size_t *twins, Arena *arena) {
    const ContractProblem *original = merged->original;
    ContractRow *rows = ARENA_NEW(arena, ContractRow, original->row_count);
    size_t count = 0;
    merged->row_of = ARENA_NEW(arena, size_t, original->row_count);
    for (size_t r = 0; r < original->row_count; r++) {
        merged->row_of[r] = twins[r] == r ? count : NO_ROW;
        if (twins[r] == r) {
            rows[count] = original->rows[r];
            rows[count].years = 0;
            for (size_t year = 0; year < original->year_count; year++) {
                rows[count].years |= (original->rows[r].years >> year & 1U)
                                     << merged->year_of[year];
            }
            count++;
        }
    }
    for (size_t r = 0; r < original->row_count; r++) {
        if (twins[r] != r && twins[r] != NO_ROW) {
            size_t first = twins[r];
            while (twins[first] != first) {
                first = twins[first];
            }
            merged->row_of[r] = merged->row_of[first];
            rows[merged->row_of[r]].lower += original->rows[r].lower;
            rows[merged->row_of[r]].upper += original->rows[r].upper;
        }
    }
    merged->problem.rows = rows;
    merged->problem.row_count = count;
}

MergedYears contracts_merge_years(const ContractProblem *problem, Arena *arena) {
    MergedYears merged = {*problem, .original = problem};
    size_t *twins = ARENA_NEW(arena, size_t, problem->row_count);
    for (size_t r = 0; r < problem->row_count; r++) {
        twins[r] = r;
    }
    for (size_t year = 0; year + 1 < problem->year_count; year++) {
        bool joins = problem->county_count > 0 && joins_next_year(problem, year, twins, arena);
        merged.year_of[year + 1] = merged.year_of[year] + !joins;
    }
    merged.problem.year_count = merged.year_of[problem->year_count - 1] + 1;
    if (merged.problem.year_count < problem->year_count) {
        merge_counties(&merged, arena);
        merge_rows(&merged, twins, arena);
    }
    return merged;
}

void contracts_unmerge(const MergedYears *merged, ContractsFound *found, Arena *arena) {
    const ContractProblem *original = merged->original;
    if (merged->problem.year_count == original->year_count) {
        return;
    }
    double *places = ARENA_NEW(arena, double, original->offer_count);
    for (size_t i = 0; i < original->county_count; i++) {
        for (size_t year = 0; year < original->year_count; year++) {
            const Curve *curve = contract_curve(original, i, year);
            size_t first = contract_curve(&merged->problem, i, merged->year_of[year])->first_offer;
            for (size_t n = 0; n < curve->offer_count; n++) {
                places[curve->first_offer + n] = found->plan.places[first + n];
            }
        }
    }
    double *prices = ARENA_NEW(arena, double, original->row_count);
    for (size_t r = 0; r < original->row_count; r++) {
        if (merged->row_of[r] != NO_ROW) {
            prices[r] = found->prices[merged->row_of[r]];
        }
    }
    found->plan.places = places;
    found->prices = prices;
}
