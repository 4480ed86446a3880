/* How far each tract is from its nearest site, today and with new sites open. */
#ifndef HAVEN_PLAN_SITING_JOURNEYS_H
#define HAVEN_PLAN_SITING_JOURNEYS_H

#include "plan/geography.h"
#include "plan/siting/study.h"

typedef struct {
    BeforeAndAfter miles; /* INFINITY where there is no site at all */
    size_t existing;      /* the nearest today, or SIZE_MAX */
    size_t opened;        /* the nearest new site, if `miles` falls */
} Journey;

/* One for each tract, with no new site. */
Journey *journeys_today(const SitingStudy *study, Arena *arena);

/* Sets the miles after, for these new sites in place of any before. */
void journeys_open(const SitingStudy *study, const Location *sites, size_t count,
                   Journey *journeys);

/* The same for sites that are candidates of the study's problem. */
void journeys_open_candidates(const SitingStudy *study, const size_t *candidates, size_t count,
                              Journey *journeys);

#endif
