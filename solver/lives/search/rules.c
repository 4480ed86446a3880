#include "solver/lives/search/rules.h"

#include "base/memory.h"
#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double LEAST_SITE_SHARE = 1e-4; /* of a year's budget, as a free site's unit */

static unsigned every_programme(const LivesProblem *problem) {
    return (1U << problem->programme_count) - 1;
}

bool lives_limit_is_own(const LivesProblem *problem, const LivesLimit *limit) {
    unsigned all = every_programme(problem);
    return limit->county_count == 1 && (limit->programmes & all) == all;
}

static unsigned with_sites(const Model *model, unsigned programmes) {
    unsigned sited = 0;
    for (size_t t = 0; t < model->programme_count; t++) {
        sited |= model->problem->programmes[t].capacity > 0 ? 1U << t : 0;
    }
    return programmes & sited;
}

static bool is_in_force(const Model *model, const LivesLimit *limit) {
    return (limit->years & ((1U << model->years) - 1)) >> model->first_year != 0;
}

static Interval less(Interval interval, double amount) {
    return (Interval){interval.least - amount, interval.most - amount};
}

static void narrow(Area *area, Interval *interval, Interval by) {
    interval->least = greater(interval->least, by.least > 0 ? by.least : -INFINITY);
    interval->most = lesser(interval->most, by.most);
    area->has_dollar_limits |= by.least > 0 || isfinite(by.most);
}

static double settled_between(const Model *model, const Row *row, size_t first, size_t end) {
    const LivesProblem *problem = model->problem;
    double dollars = 0;
    for (size_t member = 0; problem->amendment != NULL && member < row->county_count; member++) {
        for (size_t t = 0; t < model->programme_count; t++) {
            for (size_t k = first; k < end && k < problem->horizon; k++) {
                if (lives_picks(row->programmes, t)) {
                    dollars += lives_settled_dollars(problem, row->counties[member], t, k);
                }
            }
        }
    }
    return dollars;
}

static double settled_in_year(const Model *model, const Row *row, size_t year) {
    return settled_between(model, row, year * LIVES_YEAR_QUARTERS,
                           (year + 1) * LIVES_YEAR_QUARTERS);
}

static double kept_in(const Model *model, const Row *row) {
    double sites = 0;
    for (size_t member = 0; member < row->county_count; member++) {
        for (size_t t = 0; t < model->programme_count; t++) {
            if (lives_picks(row->programmes, t)) {
                sites += lives_kept_sites(model->problem, row->counties[member], t);
            }
        }
    }
    return sites;
}

static Row region_row(const Model *model, LivesRuleKind kind) {
    return (Row){.kind = kind,
                 .counties = model->every_county,
                 .county_count = model->area_count,
                 .programmes = LIVES_ALL};
}

static Row county_row(const Model *model, size_t county) {
    return (Row){.counties = &model->every_county[county],
                 .county_count = 1,
                 .programmes = LIVES_ALL,
                 .first_year = model->first_year,
                 .last_year = model->years - 1};
}

static void add_row(Model *model, Row row) {
    if (row.bounds.least <= 0 && isinf(row.bounds.most)) {
        return;
    }
    model->rows = arena_grow(&model->arena, model->rows, &model->row_capacity, model->row_count + 1,
                             sizeof(Row));
    model->rows[model->row_count++] = row;
}

static void add_budgets(Model *model) {
    const LivesProblem *problem = model->problem;
    size_t open_quarter = lives_first_quarter(problem);
    for (size_t year = model->first_year; year < model->years; year++) {
        size_t first = problem->carry_forward ? 0 : year;
        Row row = region_row(model, LIVES_RULE_BUDGET);
        row.first_year = first > model->first_year ? first : model->first_year;
        row.last_year = year;
        row.bounds.least = -INFINITY;
        for (size_t earlier = first; earlier <= year; earlier++) {
            row.bounds.most += lives_year_budget(problem, earlier);
        }
        size_t from = first * LIVES_YEAR_QUARTERS;
        if (first <= model->first_year && problem->amendment != NULL &&
            !isnan(problem->amendment->spent)) {
            row.bounds.most -= problem->amendment->spent;
            from = open_quarter;
        }
        row.bounds.most -= settled_between(model, &row, from, (year + 1) * LIVES_YEAR_QUARTERS);
        add_row(model, row);
    }
}

static void narrow_sites(SiteBox *box, size_t t, Interval sites) {
    box->least[t] = (int)lesser(greater(box->least[t], sites.least), LIVES_MAX_SITES + 1);
    box->most[t] = (int)greater(lesser(box->most[t], sites.most), -1);
}

static void add_own_sites(Model *model, const Row *row) {
    Area *area = &model->areas[row->counties[0]];
    if (__builtin_popcount(row->programmes) == 1) {
        narrow_sites(&area->box, (size_t)__builtin_ctz(row->programmes), row->bounds);
        return;
    }
    area->sums = arena_grow(&model->arena, area->sums, &area->sum_capacity, area->sum_count + 1,
                            sizeof(SiteSum));
    area->sums[area->sum_count++] = (SiteSum){row->programmes, row->bounds};
}

static void add_site_rule(Model *model, Row row, double least, double most) {
    if (least <= 0 && isinf(most)) {
        return;
    }
    row.counts_sites = true;
    row.programmes = with_sites(model, row.programmes);
    row.bounds = less((Interval){ceil(least), floor(most)}, kept_in(model, &row));
    if (row.county_count == 1 && row.kind == LIVES_RULE_LIMIT) {
        add_own_sites(model, &row);
    } else {
        add_row(model, row);
    }
}

static Interval dollars_allowed(const LivesProblem *problem, const LivesLimit *limit, size_t year) {
    const double *bounds = limit->bounds;
    double budget = lives_year_budget(problem, year);
    double share = isinf(bounds[LIVES_MAX_SHARE]) ? INFINITY : bounds[LIVES_MAX_SHARE] * budget;
    return (Interval){greater(bounds[LIVES_MIN_BUDGET], bounds[LIVES_MIN_SHARE] * budget),
                      lesser(bounds[LIVES_MAX_BUDGET], share)};
}

static void add_limit(Model *model, size_t index) {
    const LivesLimit *limit = &model->problem->limits[index];
    Row row = {.kind = LIVES_RULE_LIMIT,
               .limit = index,
               .counties = limit->counties,
               .county_count = limit->county_count,
               .programmes = limit->programmes};
    add_site_rule(model, row, limit->bounds[LIVES_MIN_NEW_SITES],
                  limit->bounds[LIVES_MAX_NEW_SITES]);
    for (size_t year = model->first_year; year < model->years; year++) {
        if (!lives_picks(limit->years, year)) {
            continue;
        }
        row.first_year = year;
        row.last_year = year;
        row.bounds =
            less(dollars_allowed(model->problem, limit, year), settled_in_year(model, &row, year));
        if (lives_limit_is_own(model->problem, limit)) {
            Area *area = &model->areas[limit->counties[0]];
            narrow(area, &area->yearly[year], row.bounds);
        } else {
            add_row(model, row);
        }
    }
}

/* A minimum lets each county that it covers have that many sites, needed or not. */
static void allow_minimum_sites(Model *model, const LivesLimit *limit) {
    int least = (int)ceil(limit->bounds[LIVES_MIN_NEW_SITES]);
    unsigned programmes = with_sites(model, limit->programmes);
    for (size_t member = 0; least > 0 && member < limit->county_count; member++) {
        size_t i = limit->counties[member];
        int *most = model->areas[i].box.most;
        for (size_t t = 0; t < model->programme_count; t++) {
            int further = least - lives_kept_sites(model->problem, i, t);
            if (lives_picks(programmes, t) && further > most[t]) {
                most[t] = further;
            }
        }
    }
}

static void full_dollars(const Model *model, size_t county, const int *sites, YearTable *dollars) {
    double patients[MAX_PATIENT_CELLS];
    Choice full = {.patients = patients};
    memcpy(full.sites, sites, sizeof full.sites);
    lives_fill_places(model, &model->areas[county], &full);
    lives_choice_dollars(model, &full, dollars);
}

static void add_max_cut(Model *model, size_t county) {
    const LivesProblem *problem = model->problem;
    const LivesAmendment *amendment = problem->amendment;
    double before = 0;
    for (size_t t = 0; t < model->programme_count; t++) {
        for (size_t k = amendment->from_period; k < problem->horizon; k++) {
            before += amendment->earlier.dollars[lives_cell(problem, county, t, k)];
        }
    }
    Row row = county_row(model, county);
    const int none[LIVES_MAX_PROGRAMMES] = {0};
    YearTable dollars;
    full_dollars(model, county, none, &dollars);
    double usable = lives_row_use(model, &row, none, &dollars);
    double kept = settled_between(model, &row, amendment->from_period, problem->horizon);
    double least = lesser((1 - amendment->max_cut) * before - kept, usable);
    Area *area = &model->areas[county];
    narrow(area, &area->total, (Interval){least, INFINITY});
}

static void add_grant(Model *model, size_t county) {
    const LivesGrant *grant = &model->problem->grants[county];
    Area *area = &model->areas[county];
    Row row = county_row(model, county);
    double settled = settled_between(model, &row, 0, model->problem->horizon);
    narrow(area, &area->total, (Interval){0, grant->total - settled});
    for (size_t year = model->first_year; year < model->years; year++) {
        double left = grant->yearly[year] - settled_in_year(model, &row, year);
        narrow(area, &area->yearly[year], (Interval){0, left});
    }
    for (size_t t = 0; t < model->programme_count; t++) {
        if (grant->sites[t] != LIVES_FREE_SITES) {
            int further = grant->sites[t] - lives_kept_sites(model->problem, county, t);
            area->box.least[t] = further > 0 ? further : 0;
            area->box.most[t] = area->box.least[t];
        }
    }
}

double lives_site_unit(const Model *model, unsigned programmes) {
    double cheapest = INFINITY;
    for (size_t t = 0; t < model->programme_count; t++) {
        const LivesProgramme *programme = &model->problem->programmes[t];
        if (lives_picks(programmes, t)) {
            cheapest = lesser(cheapest, programme->setup_cost + programme->running_cost);
        }
    }
    return clamped(cheapest * model->dollar_unit, (Interval){LEAST_SITE_SHARE, 1});
}

/* No county can have more sites than a row's ceiling would pay for with nothing else. */
static void cap_sites_by(Model *model, const Row *row) {
    for (size_t t = 0; t < model->programme_count; t++) {
        int one[LIVES_MAX_PROGRAMMES] = {0};
        one[t] = 1;
        Row alone = *row;
        alone.programmes &= 1U << t;
        double use = lives_row_use(model, &alone, one, &model->site_dollars);
        double room = row->bounds.most + (row->counts_sites ? 0 : ROW_SLACK / row->unit);
        for (size_t member = 0; use > 0 && member < row->county_count; member++) {
            Interval sites = {0, floor(greater(room, 0) / use)};
            narrow_sites(&model->areas[row->counties[member]].box, t, sites);
        }
    }
}

/* Drops the bounds that no plan can break, and says whether any is left. */
static bool can_bind(Model *model, Row *row, const YearTable *fullest) {
    double most = 0;
    for (size_t member = 0; member < row->county_count; member++) {
        size_t i = row->counties[member];
        most += lives_row_use(model, row, model->areas[i].box.most, &fullest[i]);
    }
    Interval *bounds = &row->bounds;
    double excess = greater(bounds->least, 0) - lesser(bounds->most, most);
    model->impossible |= excess * row->unit > ROW_SLACK;
    bounds->most = bounds->most >= most ? INFINITY : greater(bounds->most, 0);
    bounds->least =
        bounds->least <= 0 ? -INFINITY : lesser(bounds->least, lesser(most, bounds->most));
    return isfinite(bounds->least) || isfinite(bounds->most);
}

/* One over the largest year's budget, or over what a year can use if that is less. */
static double dollar_unit(const Model *model, const YearTable *fullest) {
    Row row = region_row(model, LIVES_RULE_BUDGET);
    double budget = 0;
    double usable = 0;
    for (size_t year = 0; year < model->years; year++) {
        budget = greater(budget, lives_year_budget(model->problem, year));
    }
    row.first_year = model->first_year;
    row.last_year = model->years - 1;
    for (size_t i = 0; i < model->area_count; i++) {
        usable += lives_row_use(model, &row, model->areas[i].box.most, &fullest[i]);
    }
    return 1 / greater(1, lesser(budget, usable));
}

/* What a dollar is worth where every county has its fair share, for a row's unit of them. */
static double usual_price(const Model *model) {
    const LivesProblem *problem = model->problem;
    double worth = 0;
    for (size_t i = 0; i < model->area_count; i++) {
        worth += model->areas[i].need * model->areas[i].worth;
    }
    double effect = 0;
    double dollars = 0;
    for (size_t t = 0; t < model->programme_count; t++) {
        const LivesProgramme *programme = &problem->programmes[t];
        effect += programme->reach * (1 - programme->rate_ratio);
        dollars += programme->reach * programme->cost_per_patient;
    }
    double price = worth * exp(-problem->evenness) * effect / dollars / model->dollar_unit;
    return price > 0 ? price : 1;
}

static void tighten_rows(Model *model) {
    YearTable *fullest = allocate(model->area_count, sizeof(YearTable));
    for (size_t i = 0; i < model->area_count; i++) {
        full_dollars(model, i, model->areas[i].box.most, &fullest[i]);
    }
    model->dollar_unit = dollar_unit(model, fullest);
    model->usual_price = usual_price(model);
    size_t kept = 0;
    for (size_t r = 0; r < model->row_count; r++) {
        Row row = model->rows[r];
        row.unit = row.counts_sites ? lives_site_unit(model, row.programmes) : model->dollar_unit;
        if (can_bind(model, &row, fullest)) {
            model->rows[kept++] = row;
        }
    }
    model->row_count = kept;
    for (size_t r = 0; r < model->row_count; r++) {
        cap_sites_by(model, &model->rows[r]);
    }
    free(fullest);
}

static bool has_crossed_bounds(const Model *model, const Area *area) {
    bool crossed = area->total.least > area->total.most + OWN_SLACK;
    for (size_t year = model->first_year; year < model->years; year++) {
        crossed |= area->yearly[year].least > area->yearly[year].most + OWN_SLACK;
    }
    for (size_t t = 0; t < model->programme_count; t++) {
        crossed |= area->box.least[t] > area->box.most[t];
    }
    return crossed;
}

static void add_plan_rules(Model *model) {
    const LivesProblem *problem = model->problem;
    add_site_rule(model, region_row(model, LIVES_RULE_SITE_CAP), 0, problem->max_new_sites);
    for (size_t index = 0; index < problem->limit_count; index++) {
        if (is_in_force(model, &problem->limits[index])) {
            add_limit(model, index);
        }
    }
    for (size_t i = 0; problem->amendment != NULL && i < model->area_count; i++) {
        add_max_cut(model, i);
    }
}

bool lives_add_rules(Model *model, LivesLeniency leniency, Error *error) {
    const LivesProblem *problem = model->problem;
    const LivesProblem *asking = leniency.sites_as_in != NULL ? leniency.sites_as_in : problem;
    for (size_t index = 0; index < asking->limit_count; index++) {
        if (is_in_force(model, &asking->limits[index])) {
            allow_minimum_sites(model, &asking->limits[index]);
        }
    }
    if (problem->grants == NULL && !leniency.ignores_budget) {
        add_budgets(model);
    }
    if (problem->grants == NULL) {
        add_plan_rules(model);
    }
    for (size_t i = 0; problem->grants != NULL && i < model->area_count; i++) {
        add_grant(model, i);
    }
    tighten_rows(model);
    for (size_t i = 0; i < model->area_count; i++) {
        model->impossible |= has_crossed_bounds(model, &model->areas[i]);
    }
    if (model->row_count > MAX_SHARED_ROWS) {
        return FAIL(error, ERROR_INVALID, "too_many_limits",
                    "The limits on groups and programmes come to %s, counting each once a year, "
                    "and a plan can hold %s. Limits on all of one county's dollars do not count.",
                    figure_count((double)model->row_count).text,
                    figure_count(MAX_SHARED_ROWS).text);
    }
    return true;
}
