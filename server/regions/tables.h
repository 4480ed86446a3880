/* A region's tables as the JSON that is both stored and served. */
#ifndef HAVEN_SERVER_REGIONS_TABLES_H
#define HAVEN_SERVER_REGIONS_TABLES_H

#include "formats/json/buffer.h"
#include "region/region.h"

#include <jansson.h>

/* Counties, years, pairs of neighbours or shapes; of a budget, its known values. */
size_t table_size(const Region *region, Table table);

void table_write(Buffer *text, const Region *region, Table table);

/* Fills an empty table, every value of which is then credited to the user. */
void table_read(const json_t *document, Table table, Region *region);

/* The numbers of a table, by row and field. Adjacency and shapes have none. */
typedef struct {
    const Field *fields;
    size_t field_count;
    size_t row_count;
} TableLayout;

TableLayout table_layout(const Region *region, Table table);
Value *table_row(Region *region, Table table, size_t row);

#endif
