/* The parts of lives_check(). */
#ifndef HAVEN_SOLVER_LIVES_CHECK_PARTS_H
#define HAVEN_SOLVER_LIVES_CHECK_PARTS_H

#include "solver/lives/check.h"

typedef struct {
    const LivesProblem *problem;
    const LivesPlan *plan;
    double fair_patients[LIVES_MAX_YEARS]; /* Z */
    Notes *violations;
} LivesAudit;

/* Z for each year. */
void lives_fair_patients(const LivesProblem *problem, double *fair_patients);

/* f, in deaths averted a year. */
static inline double lives_fair_share(const LivesAudit *audit, size_t county, size_t quarter) {
    const LivesCounty *of = &audit->problem->counties[county];
    return of->death_rate * of->need * audit->fair_patients[quarter / LIVES_YEAR_QUARTERS];
}

/* The least that an amendment's max_cut leaves a county from its first quarter on. */
double lives_cut_floor(const LivesAudit *audit, size_t county);

void lives_check_counties(const LivesAudit *audit);

void lives_check_shared_rules(const LivesAudit *audit);

static inline void lives_set_breach(Note *note, double amount, int period) {
    note->amount = amount;
    note->period = period;
}

#endif
