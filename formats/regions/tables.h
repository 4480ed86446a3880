/* A region's tables as the JSON that is both stored and served. */
#ifndef HAVEN_FORMATS_REGIONS_TABLES_H
#define HAVEN_FORMATS_REGIONS_TABLES_H

#include "base/error.h"
#include "formats/json/buffer.h"
#include "region/region.h"

#include <jansson.h>

void table_write(Buffer *text, const Region *region, Table table);

/* Fills an empty table, in the document's order. Every value is then credited to the user. */
void table_read(const json_t *document, Table table, Region *region);

/* The same from stored text. It parses a row at a time, since the tree of a whole table of shapes
 * takes ten times the room of its text. */
bool table_parse(const char *text, Table table, Region *region, Error *error);

/* Stored shapes, with their rings closed and wound as RFC 7946 wants of GeoJSON that goes out. */
bool shapes_write_wound(Buffer *text, const char *stored, Error *error);

/* {tables, overwritten}: how the second of two sorted regions differs. */
json_t *changes_to_json(const Region *before, const Region *after);

#endif
