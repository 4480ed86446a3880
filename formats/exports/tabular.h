/* JSON laid out in rows and named columns, ready to be written as CSV or as a worksheet.
 *
 * A nested member becomes a column of its own: {"terms": {"health": 1}} gives `terms.health`, and
 * {"budget": [1, 2]} gives `budget_0` and `budget_1`. A list of words shares one cell.
 * Money is rounded to the cent. */
#ifndef HAVEN_FORMATS_EXPORTS_TABULAR_H
#define HAVEN_FORMATS_EXPORTS_TABULAR_H

#include <jansson.h>

typedef struct {
    json_t *columns; /* the headings, in order of first use, and whether each has had a value */
    json_t *opened;  /* its keys are the paths of the objects that were opened up into columns */
    json_t *rows;    /* objects from heading to text, number, flag or null */
} Tabular;

Tabular tabular_new(void);
void tabular_free(Tabular *table);

/* Reserves a column's place, and shows it even if no row has it. */
void tabular_add_column(Tabular *table, const char *heading);

/* The same, but behind every column so far, even if it had a place already. */
void tabular_put_column_last(Tabular *table, const char *heading);

/* Adds an object as a row. Lists of objects in it are tables of their own, and are left out. */
void tabular_add_row(Tabular *table, const json_t *object);
void tabular_add_rows(Tabular *table, const json_t *objects);

/* Adds a row {name, value} for each cell that tabular_add_row() would make. */
void tabular_add_pairs(Tabular *table, const json_t *object);

#endif
