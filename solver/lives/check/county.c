#include "base/memory.h"
#include "base/text.h"
#include "solver/lives/check/parts.h"
#include "solver/lives/usage.h"

#include <math.h>
#include <stdlib.h>

static const double ROUNDING = 1e-9; /* as a share of a figure, or of one patient or dollar */
static const double CENTS = 0.02;    /* that a county's own sums may be off */

/* One programme in one county. */
typedef struct {
    const LivesAudit *audit;
    size_t county;
    size_t t;
    const LivesProgramme *programme;
    size_t first_cell;
} Service;

static Service service_of(const LivesAudit *audit, size_t county, size_t t) {
    return (Service){audit, county, t, &audit->problem->programmes[t],
                     lives_cell(audit->problem, county, t, 0)};
}

static bool exceeds(double figure, double most) {
    return !(figure <= most + ROUNDING * (1 + fabs(most)));
}

static void report(const Service *service, const char *code, const char *fault, double amount,
                   size_t quarter) {
    const LivesCounty *county = &service->audit->problem->counties[service->county];
    Note *note =
        notes_add(service->audit->violations, code, county->fips, "%s, %s, quarter %zu: %s.",
                  county->name, service->programme->name, quarter + 1, fault);
    lives_set_breach(note, amount, (int)quarter);
}

static double pool_of(const Service *service) {
    const LivesProblem *problem = service->audit->problem;
    return service->programme->reach * problem->untreated * problem->counties[service->county].need;
}

static double room_today(const Service *service) {
    const LivesCounty *county = &service->audit->problem->counties[service->county];
    return service->programme->room * county->existing[service->t];
}

static double places(const Service *service, size_t quarter, int open_sites) {
    const LivesProgramme *programme = service->programme;
    if (lives_fair_share(service->audit, service->county, quarter) <= 0) {
        return 0;
    }
    if (programme->capacity == 0) {
        return quarter >= programme->lead ? pool_of(service) : 0;
    }
    return fmin(pool_of(service), room_today(service) + programme->capacity * open_sites);
}

static double cost_of(const LivesProgramme *programme, double patients, int ordered, int open) {
    return programme->setup_cost * ordered +
           PERIOD_YEARS * (programme->cost_per_patient * patients + programme->running_cost * open);
}

static void check_quarters(const Service *service) {
    const LivesProblem *problem = service->audit->problem;
    const LivesPlan *plan = service->audit->plan;
    int open = 0;
    for (size_t k = 0; k < problem->horizon; k++) {
        size_t cell = service->first_cell + k;
        double patients = plan->patients[cell];
        open += plan->opened[cell];
        if (k < lives_first_quarter(problem)) {
            const LivesPlan *earlier = &problem->amendment->earlier;
            if (patients != earlier->patients[cell] ||
                plan->dollars[cell] != earlier->dollars[cell]) {
                report(service, "past_changed", "a past quarter differs from the plan", NAN, k);
            }
            continue;
        }
        double most = places(service, k, open);
        if (patients < 0 || exceeds(patients, most)) {
            report(service, "patients_above_places", "the patients do not fit the places",
                   patients - most, k);
        }
        double cost = cost_of(service->programme, patients, plan->ordered[cell], open);
        if (exceeds(plan->dollars[cell], cost) || exceeds(cost, plan->dollars[cell])) {
            report(service, "dollars_miscounted", "the dollars are not what the care costs",
                   plan->dollars[cell] - cost, k);
        }
    }
}

/* Further sites are ordered in the first open quarter, and open after the lead. */
static void check_timing(const Service *service) {
    const LivesProblem *problem = service->audit->problem;
    const LivesPlan *plan = service->audit->plan;
    const LivesPlan *earlier = problem->amendment != NULL ? &problem->amendment->earlier : NULL;
    size_t first = lives_first_quarter(problem);
    int further = 0;
    for (size_t k = 0; k < problem->horizon; k++) {
        size_t cell = service->first_cell + k;
        int ordered = plan->ordered[cell] - (earlier != NULL ? earlier->ordered[cell] : 0);
        int opened = plan->opened[cell] - (earlier != NULL ? earlier->opened[cell] : 0);
        further = k == first ? ordered : further;
        if (ordered < 0 || (k != first && ordered != 0) ||
            opened != (k == first + service->programme->lead ? further : 0)) {
            report(service, "sites_mistimed", "sites are ordered or open out of turn", NAN, k);
        }
    }
}

static void check_sites(const Service *service, double asked_for) {
    const LivesProblem *problem = service->audit->problem;
    const LivesCounty *county = &problem->counties[service->county];
    int sites = lives_plan_sites(problem, service->audit->plan, service->county, service->t);
    int kept = problem->amendment == NULL ? 0
                                          : lives_plan_sites(problem, &problem->amendment->earlier,
                                                             service->county, service->t);
    double most = kept;
    if (service->programme->capacity > 0) {
        double needed = (pool_of(service) - room_today(service)) / service->programme->capacity;
        most = fmax(most, fmax(ceil(needed), ceil(asked_for)));
    }
    if (sites > most) {
        Note *note = notes_add(service->audit->violations, "sites_above_need", county->fips,
                               "The new sites of %s in %s come to %s, and it can use %s.",
                               service->programme->name, county->name, figure_count(sites).text,
                               figure_count(most).text);
        lives_set_breach(note, sites - most, NOTE_NO_PERIOD);
    }
    int fixed = problem->grants != NULL ? problem->grants[service->county].sites[service->t]
                                        : LIVES_FREE_SITES;
    if (fixed != LIVES_FREE_SITES && sites != fixed) {
        Note *note =
            notes_add(service->audit->violations, "fixed_sites_changed", county->fips,
                      "The new sites of %s in %s come to %s, and not the %s given%s.",
                      service->programme->name, county->name, figure_count(sites).text,
                      figure_count(fixed).text, sites == kept ? ": they have been ordered" : "");
        lives_set_breach(note, abs(sites - fixed), NOTE_NO_PERIOD);
    }
}

double lives_cut_floor(const LivesAudit *audit, size_t county) {
    const LivesProblem *problem = audit->problem;
    const LivesPlan *earlier = &problem->amendment->earlier;
    size_t first = problem->amendment->from_period;
    double usable = 0;
    for (size_t t = 0; t < problem->programme_count; t++) {
        Service service = service_of(audit, county, t);
        int open = 0;
        for (size_t k = 0; k < problem->horizon; k++) {
            size_t cell = service.first_cell + k;
            open += earlier->opened[cell];
            if (k >= first) {
                usable += cost_of(service.programme, places(&service, k, open),
                                  earlier->ordered[cell], open);
            }
        }
    }
    double before = lives_county_dollars(problem, earlier, county, LIVES_ALL, first, MAX_HORIZON);
    return fmin(usable, (1 - problem->amendment->max_cut) * before);
}

static void check_cut(const LivesAudit *audit, size_t i) {
    const LivesProblem *problem = audit->problem;
    size_t first = problem->amendment->from_period;
    double least = lives_cut_floor(audit, i);
    double dollars = lives_county_dollars(problem, audit->plan, i, LIVES_ALL, first, MAX_HORIZON);
    if (exceeds(least - CENTS, dollars)) {
        const LivesCounty *county = &problem->counties[i];
        Note *note =
            notes_add(audit->violations, "budget_cut_too_fast", county->fips,
                      "%s is left %s, and the limit on cuts leaves it at least %s.", county->name,
                      figure_dollars(dollars).text, figure_dollars(least).text);
        lives_set_breach(note, least - dollars, (int)first);
    }
}

static void check_ceiling(const LivesAudit *audit, size_t i, size_t first, size_t end,
                          double ceiling) {
    double dollars = lives_county_dollars(audit->problem, audit->plan, i, LIVES_ALL, first, end);
    if (exceeds(dollars - CENTS * LIVES_MAX_YEARS, ceiling)) {
        const LivesCounty *county = &audit->problem->counties[i];
        Note *note = notes_add(audit->violations, "over_grant", county->fips,
                               "%s spends %s where it is given %s.", county->name,
                               figure_dollars(dollars).text, figure_dollars(ceiling).text);
        lives_set_breach(note, dollars - ceiling, (int)first);
    }
}

static void check_grant(const LivesAudit *audit, size_t i) {
    const LivesProblem *problem = audit->problem;
    check_ceiling(audit, i, 0, MAX_HORIZON, problem->grants[i].total);
    for (size_t year = lives_first_quarter(problem) / LIVES_YEAR_QUARTERS;
         year < lives_years(problem); year++) {
        size_t first = year * LIVES_YEAR_QUARTERS;
        check_ceiling(audit, i, first, first + LIVES_YEAR_QUARTERS,
                      problem->grants[i].yearly[year]);
    }
}

/* For each county and programme, the largest minimum of sites that covers it. */
static double *sites_asked_for(const LivesProblem *problem) {
    double *asked = allocate(problem->county_count * problem->programme_count, sizeof(double));
    for (size_t index = 0; index < problem->limit_count; index++) {
        const LivesLimit *limit = &problem->limits[index];
        if (lives_years_in_force(problem, limit) == 0) {
            continue;
        }
        for (size_t member = 0; member < limit->county_count; member++) {
            double *of_county = &asked[limit->counties[member] * problem->programme_count];
            for (size_t t = 0; t < problem->programme_count; t++) {
                if (lives_picks(limit->programmes, t)) {
                    of_county[t] = fmax(of_county[t], limit->bounds[LIVES_MIN_NEW_SITES]);
                }
            }
        }
    }
    return asked;
}

void lives_check_counties(const LivesAudit *audit) {
    const LivesProblem *problem = audit->problem;
    double *asked = sites_asked_for(problem);
    for (size_t i = 0; i < problem->county_count; i++) {
        for (size_t t = 0; t < problem->programme_count; t++) {
            Service service = service_of(audit, i, t);
            check_quarters(&service);
            check_timing(&service);
            check_sites(&service, asked[i * problem->programme_count + t]);
        }
        if (problem->amendment != NULL) {
            check_cut(audit, i);
        }
        if (problem->grants != NULL) {
            check_grant(audit, i);
        }
    }
    free(asked);
}
