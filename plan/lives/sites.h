/* Sites whose places are chosen: those of a siting to fund, and what they do for access. */
#ifndef HAVEN_PLAN_LIVES_SITES_H
#define HAVEN_PLAN_LIVES_SITES_H

#include "plan/lives/result.h"

/* The share of a county's people that is in a site's catchment. */
typedef struct {
    size_t site;
    const char *fips;
    double share;
} Served;

struct ChosenSites {
    const char *kind; /* or NULL */
    double miles;
    const CommittedPlace *places;
    size_t count;
    const Served *served;
    size_t served_count;
    const bool *were_funded; /* for each place: by the plan that the siting was made on */
};

/* To any medication, or to methadone alone. */
Access lives_access(const LivesResult *result, bool of_methadone, Arena *arena);

#endif
