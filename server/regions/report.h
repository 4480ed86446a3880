/* The answer to an upload: what was read, and what it changed or would change. */
#ifndef HAVEN_SERVER_REGIONS_REPORT_H
#define HAVEN_SERVER_REGIONS_REPORT_H

#include "ingest/import.h"

json_t *import_report_to_json(const Import *import, bool dry_run);

#endif
