/* A `lives` plan in long form, for dashboards. */
#ifndef HAVEN_FORMATS_EXPORTS_AWARDS_H
#define HAVEN_FORMATS_EXPORTS_AWARDS_H

#include "formats/analyses/case.h"
#include "formats/json/buffer.h"

/* A line for each county, programme and quarter. Fails unless the case is a plan under `lives`. */
bool awards_to_csv(const Case *exported, Buffer *file, Error *error);

#endif
