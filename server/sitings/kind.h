#ifndef HAVEN_SERVER_SITINGS_KIND_H
#define HAVEN_SERVER_SITINGS_KIND_H

#include "plan/siting/study.h"
#include "server/jobs/kind.h"

extern const JobKind SITING_KIND;

/* The study of a stored request, as siting_study_build() makes it. */
bool study_of_request(const json_t *request, Snapshot *snapshot, SitingStudy *study, Error *error);

#endif
