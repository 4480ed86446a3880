/* ETags, by which a client makes a write depend on what it last read. A table's is the digest of
 * its JSON, and a region's is its latest version. */
#ifndef HAVEN_SERVER_REGIONS_TAGS_H
#define HAVEN_SERVER_REGIONS_TAGS_H

#include "region/fields.h"
#include "server/transport/reply.h"

/* TABLE_COUNT stands for the whole region. */

/* Sets the reply's ETag, for the region of the path's {id}. */
bool reply_tag(Request *request, Table table, Reply *reply, Error *error);

/* Fails (412) if the request has an If-Match, and the region is gone or the tag is another; or an
 * If-None-Match that names the tag, or is * for what is there. `id` is NULL where the request names
 * no region, and may then have neither. */
bool check_if_match(Request *request, const char *id, Table table, Error *error);

#endif
