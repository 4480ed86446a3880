/* Ranks each curve's offers, and finds the scales of money and prices. */
#include "solver/contracts/model.h"

#include <math.h>

/* Offers closer than this keep their order, so that rounding cannot rank two years differently. */
static const double TIE = 1e-12;
static const double MOST_GUESSED_EVENNESS = 20;

static void rank_last(RankedOffer *offers, size_t last) {
    RankedOffer offer = offers[last];
    size_t n = last;
    for (;
         n > 0 && offer.effect * offers[n - 1].cost > offers[n - 1].effect * offer.cost * (1 + TIE);
         n--) {
        offers[n] = offers[n - 1];
    }
    offers[n] = offer;
}

/* Also lowers the most of a site that the offer could not fill. */
static RankedOffer take_offer(ContractModel *model, CountyModel *county, double weight, size_t o) {
    const Offer *offer = &model->problem->offers[o];
    RankedOffer ranked = {
        .cost = offer->cost,
        .effect = offer->effect,
        .size = offer->size,
        .log_worth = weight > 0 ? log(weight * offer->effect / offer->cost) : -INFINITY,
        .source = o,
        .site = OFFER_NO_SITE,
        .kind = (uint8_t)offer->kind,
    };
    if (offer->site != OFFER_NO_SITE) {
        const SiteOption *site = &model->problem->sites[offer->site];
        int *most = &model->most_sites[offer->site];
        if (site->least_caseload * *most > offer->size) {
            *most = (int)(offer->size / site->least_caseload * (1 + TIE));
        }
        ranked.site = offer->site - (int)county->first_site;
        ranked.size = smaller(offer->size, site->capacity * *most);
    }
    model->kinds = offer->kind < model->kinds ? model->kinds : offer->kind + 1;
    return ranked;
}

static void take_curves(ContractModel *model, size_t i, RankedCurve *curves, RankedOffer *offers) {
    CountyModel *county = &model->counties[i];
    county->curves = curves;
    county->offers = offers;
    for (size_t year = 0; year < model->years; year++) {
        const Curve *curve = contract_curve(model->problem, i, year);
        bool has_term = curve->fair_share > 0;
        curves[year] = (RankedCurve){
            .weight = has_term ? curve->weight : 0,
            .base = curve->base,
            .decay = has_term ? model->problem->evenness / curve->fair_share : 0,
            .first = county->offer_count,
            .count = curve->offer_count,
        };
        RankedOffer *ranked = offers + county->offer_count;
        for (size_t n = 0; n < curve->offer_count; n++) {
            ranked[n] = take_offer(model, county, curves[year].weight, curve->first_offer + n);
            rank_last(ranked, n);
        }
        county->offer_count += curve->offer_count;
    }
}

static void take_sites(ContractModel *model) {
    const ContractProblem *problem = model->problem;
    double dollars = 0;
    for (size_t s = 0; s < problem->site_count; s++) {
        const SiteOption *site = &problem->sites[s];
        CountyModel *county = &model->counties[site->county];
        if (county->site_count++ == 0) {
            county->sites = site;
            county->first_site = s;
        }
        model->most_sites[s] = site->most;
        model->kinds = site->kind < model->kinds ? model->kinds : site->kind + 1;
        for (size_t year = 0; year < model->years; year++) {
            dollars += site->cost[year];
        }
    }
    model->site_unit = larger(1, dollars / larger(1, (double)problem->site_count));
}

/* What the best offers give for a dollar once each county has its fair share. */
static double guess_price(const ContractModel *model) {
    double worth = 0;
    double dollars = 0;
    for (size_t i = 0; i < model->problem->county_count; i++) {
        const CountyModel *county = &model->counties[i];
        for (const RankedCurve *curve = county->curves; curve < county->curves + model->years;
             curve++) {
            if (curve->count > 0) {
                const RankedOffer *best = &county->offers[curve->first];
                worth += curve->weight * best->effect * (best->size + 1);
                dollars += best->cost * (best->size + 1);
            }
        }
    }
    double evenness = smaller(model->problem->evenness, MOST_GUESSED_EVENNESS);
    return worth > 0 ? worth / dollars * exp(-evenness) : 1;
}

double contracts_reach(const CountyModel *county, unsigned kinds, unsigned years, const int *sites,
                       bool is_most) {
    double dollars = 0;
    for (; years != 0; years &= years - 1) {
        int year = __builtin_ctz(years);
        for (size_t s = 0; s < county->site_count; s++) {
            bool counts = mask_has(kinds, county->sites[s].kind);
            dollars += counts ? sites[s] * county->sites[s].cost[year] : 0;
        }
        const RankedOffer *offer = county->offers + county->curves[year].first;
        for (const RankedOffer *end = offer + county->curves[year].count; offer < end; offer++) {
            PlaceRange range = place_range(county, offer, sites);
            double places = is_most ? range.most : range.least;
            dollars += mask_has(kinds, offer->kind) ? offer->cost * places : 0;
        }
    }
    return dollars;
}

bool contracts_model(const ContractProblem *problem, Arena *arena, ContractModel *model,
                     Error *error) {
    *model = (ContractModel){
        .problem = problem,
        .years = problem->year_count,
        .kinds = 1,
        .counties = ARENA_NEW(arena, CountyModel, problem->county_count),
        .most_sites = ARENA_NEW(arena, int, problem->site_count),
    };
    take_sites(model);
    RankedCurve *curves = ARENA_NEW(arena, RankedCurve, problem->county_count * model->years);
    RankedOffer *offers = ARENA_NEW(arena, RankedOffer, problem->offer_count);
    for (size_t i = 0, next = 0; i < problem->county_count; i++) {
        take_curves(model, i, curves + i * model->years, offers + next);
        next += model->counties[i].offer_count;
    }
    model->usual_price = guess_price(model);
    if (!contracts_sort_rows(model, arena, error)) {
        return false;
    }
    for (size_t o = 0; o < problem->offer_count; o++) {
        offers[o].kind_class = model->class_of[offers[o].kind];
    }
    return true;
}
