/* How the plans of a comparison differ. Lists run in the order of the cases. */
#ifndef HAVEN_SERVER_ANALYSES_DIFFERENCES_H
#define HAVEN_SERVER_ANALYSES_DIFFERENCES_H

#include "base/notes.h"
#include "server/analyses/cases.h"

/* [{setting, values}]. The rates and the start year are those used, whether given or found. */
json_t *settings_that_differ(const Case *cases, size_t count);

/* Whether every case scores a plan by the same function. If not, a warning says why.
 * `settings` is from settings_that_differ(). */
bool objectives_comparable(const Case *cases, size_t count, const json_t *settings,
                           Notes *warnings);

/* Each county's facilities and money in every case, and their differences from the first case.
 * They are null where a case was made without that county. */
json_t *counties_side_by_side(const Case *cases, size_t count);

void warn_if_baselines_differ(const Case *cases, size_t count, Notes *warnings);

#endif
