/* From a region and settings to a study. */
#ifndef HAVEN_PLAN_SITING_BUILD_H
#define HAVEN_PLAN_SITING_BUILD_H

#include "plan/siting/study.h"

/* `study` starts zeroed, but for its arena, which may hold the settings and the inputs. It is to be
 * freed whatever the outcome. Fails with ERROR_INVALID: "region_incomplete", or a bad field. */
bool siting_study_build(const SitingSettings *settings, const SitingInputs *inputs,
                        SitingStudy *study, Error *error);

#endif
