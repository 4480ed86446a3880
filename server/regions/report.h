/* The answer to a change: what was read, and what it changed or would change. */
#ifndef HAVEN_SERVER_REGIONS_REPORT_H
#define HAVEN_SERVER_REGIONS_REPORT_H

#include "base/notes.h"
#include "region/region.h"

#include <jansson.h>
#include <stdint.h>

/* {tables, overwritten}, between two sorted regions. */
json_t *changes_to_json(const Region *before, const Region *after);

/* An item of a report's `changes`, for a region that stood at the version `latest`. */
json_t *region_changes_to_json(const char *id, json_t *changes, bool created, int64_t latest,
                               bool is_stored);

/* Takes over `changes`. */
json_t *report_to_json(const char *kind, size_t rows, const Notes *warnings, bool dry_run,
                       json_t *changes);

#endif
