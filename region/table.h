/* Any of a region's tables as rows and columns, for code that treats them all alike. */
#ifndef HAVEN_REGION_TABLE_H
#define HAVEN_REGION_TABLE_H

#include "region/region.h"

typedef struct {
    const char *name; /* as the API spells it */
    size_t offset;    /* of its `const char *` in a row */
    bool is_optional; /* shown only where some row has it */
} TextColumn;

/* A row is a RegionCounty, a RegionYear, the budget's values, a Border, and so on. */
typedef struct {
    size_t row_size;
    /* The order of a sorted region. Rows that are equal in it are about the same thing. */
    int (*compare)(const void *left, const void *right);
    const TextColumn *texts;
    size_t text_count;
    size_t key_count; /* the first texts say what the row is about */
    const Field *fields;
    size_t field_count;
    size_t first_optional; /* fields from this on are shown only where some row has them */
    size_t values_offset;
    bool is_by_year; /* a row starts with its year, which is its key */
} TableLayout;

extern const TableLayout TABLE_LAYOUTS[TABLE_COUNT];

typedef struct {
    void *items;
    size_t count; /* 1 for the budget */
} TableRows;

TableRows table_rows(const Region *region, Table table);
void *table_row(const Region *region, Table table, size_t position);

/* Its rows; of a budget, its known values. */
size_t table_size(const Region *region, Table table);

/* Whether the table has anything in it, whether or not it was read. */
bool region_has(const Region *region, Table table);

/* The row of a sorted region that is about the same thing as `like`, or NULL. */
void *table_find(const Region *region, Table table, const void *like);

/* Removes the rows of which `goes` holds, or all. Call region_sort() before the next search. */
void table_remove(Region *region, Table table, bool (*goes)(const void *row, const void *context),
                  const void *context);

/* Empties one table; with TABLE_COUNT, none. */
void region_clear(Region *region, Table table);

/* 0 in a table that is not by year. */
int row_year(Table table, const void *row);

Value *row_values(Table table, const void *row);
const char **row_text(Table table, const void *row, size_t column);

/* What a person calls the row: a code, a year, or a site's name. NULL for the budget. */
const char *row_label(Table table, const void *row, Arena *arena);

/* The same, but a county goes by its name. */
const char *row_name(Table table, const void *row, Arena *arena);

/* Like strcmp(), with NULL before any text. */
int text_order(const char *first, const char *second);

#endif
