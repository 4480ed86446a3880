/* How a request names a region and a table. */
#ifndef HAVEN_SERVER_REGIONS_NAMING_H
#define HAVEN_SERVER_REGIONS_NAMING_H

#include "region/fields.h"
#include "server/transport/request.h"

/* The path's {table}. Fails (404) on any other name. */
bool request_table(const Request *request, Table *table, Error *error);

/* The same for a table that CSV can hold: any but shapes. */
bool request_flat_table(const Request *request, Table *table, Error *error);

/* The query's `region`, or NULL where it has none. "me" and "Maine" stand for ME, unless a region
 * has that very id. */
bool request_region(Request *request, const char **id, Error *error);

bool check_region_id(const char *id, const char *pointer, Error *error);

#endif
