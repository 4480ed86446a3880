#include "region/table.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

int text_order(const char *first, const char *second) {
    if (first == NULL || second == NULL) {
        return (first != NULL) - (second != NULL);
    }
    return strcmp(first, second);
}

/* For rows whose first member is their code. */
static int compare_codes(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static int compare_years(const void *left, const void *right) {
    return *(const int *)left - *(const int *)right;
}

static int compare_budgets(const void *left, const void *right) {
    (void)left;
    (void)right;
    return 0;
}

static int compare_borders(const void *left, const void *right) {
    const Border *first = left;
    const Border *second = right;
    int order = strcmp(first->fips, second->fips);
    return order != 0 ? order : strcmp(first->neighbour_fips, second->neighbour_fips);
}

static int compare_sites(const void *left, const void *right) {
    const RegionSite *first = left;
    const RegionSite *second = right;
    int order = text_order(first->kind, second->kind);
    order = order != 0 ? order : text_order(first->name, second->name);
    for (SiteField field = SITE_LATITUDE; field <= SITE_LONGITUDE && order == 0; field++) {
        order = (first->of[field].number > second->of[field].number) -
                (first->of[field].number < second->of[field].number);
    }
    return order;
}

static const TextColumn COUNTY_TEXTS[] = {
    {"fips", offsetof(RegionCounty, fips), false},
    {"county", offsetof(RegionCounty, name), false},
    {"group", offsetof(RegionCounty, group), true},
};
static const TextColumn BORDER_TEXTS[] = {
    {"fips", offsetof(Border, fips), false},
    {"neighbour_fips", offsetof(Border, neighbour_fips), false},
};
static const TextColumn SHAPE_TEXTS[] = {
    {"fips", offsetof(Shape, fips), false},
    {"feature", offsetof(Shape, feature), false},
};
static const TextColumn TRACT_TEXTS[] = {{"tract", offsetof(RegionTract, code), false}};
static const TextColumn SITE_TEXTS[] = {
    {"kind", offsetof(RegionSite, kind), false}, {"name", offsetof(RegionSite, name), false},
    {"city", offsetof(RegionSite, city), true},  {"state", offsetof(RegionSite, state), true},
    {"fips", offsetof(RegionSite, fips), true},  {"zip", offsetof(RegionSite, zip), true},
};

#define TEXTS(columns, keys)                                                                       \
    .texts = (columns), .text_count = COUNT_OF(columns), .key_count = (keys)
#define NUMBERS(columns, optional)                                                                 \
    .fields = (columns), .field_count = COUNT_OF(columns), .first_optional = (optional)

const TableLayout TABLE_LAYOUTS[TABLE_COUNT] = {
    [TABLE_COUNTIES] = {sizeof(RegionCounty), compare_codes, TEXTS(COUNTY_TEXTS, 1),
                        NUMBERS(COUNTY_FIELDS, COUNTY_OVERDOSE_DEATHS),
                        .values_offset = offsetof(RegionCounty, of)},
    [TABLE_SERIES] = {sizeof(RegionYear), compare_years, NUMBERS(SERIES_FIELDS, SERIES_DEATHS),
                      .values_offset = offsetof(RegionYear, of), .is_by_year = true},
    [TABLE_BUDGET] = {sizeof(Value[BUDGET_FIELD_COUNT]), compare_budgets,
                      NUMBERS(BUDGET_FIELDS, BUDGET_FIELD_COUNT)},
    [TABLE_ADJACENCY] = {sizeof(Border), compare_borders, TEXTS(BORDER_TEXTS, 2)},
    [TABLE_SHAPES] = {sizeof(Shape), compare_codes, TEXTS(SHAPE_TEXTS, 1)},
    [TABLE_TRACTS] = {sizeof(RegionTract), compare_codes, TEXTS(TRACT_TEXTS, 1),
                      NUMBERS(TRACT_FIELDS, TRACT_SVI), .values_offset = offsetof(RegionTract, of)},
    [TABLE_SITES] = {sizeof(RegionSite), compare_sites, TEXTS(SITE_TEXTS, 2),
                     NUMBERS(SITE_FIELDS, SITE_APPROXIMATE),
                     .values_offset = offsetof(RegionSite, of)},
    [TABLE_SCHEDULE] = {sizeof(YearBudget), compare_years, .fields = &ANNUAL_BUDGET_FIELD,
                        .field_count = 1, .first_optional = 1,
                        .values_offset = offsetof(YearBudget, dollars), .is_by_year = true},
};

TableRows table_rows(const Region *region, Table table) {
    const TableRows rows[TABLE_COUNT] = {
        [TABLE_COUNTIES] = {region->counties, region->county_count},
        [TABLE_SERIES] = {region->years, region->year_count},
        [TABLE_BUDGET] = {(Value *)region->budget, 1},
        [TABLE_ADJACENCY] = {region->borders, region->border_count},
        [TABLE_SHAPES] = {region->shapes, region->shape_count},
        [TABLE_TRACTS] = {region->tracts, region->tract_count},
        [TABLE_SITES] = {region->sites, region->site_count},
        [TABLE_SCHEDULE] = {region->schedule, region->schedule_count},
    };
    return rows[table];
}

void *table_row(const Region *region, Table table, size_t position) {
    return (char *)table_rows(region, table).items + position * TABLE_LAYOUTS[table].row_size;
}

size_t table_size(const Region *region, Table table) {
    if (table != TABLE_BUDGET) {
        return table_rows(region, table).count;
    }
    size_t known = 0;
    for (size_t field = 0; field < BUDGET_FIELD_COUNT; field++) {
        known += value_is_known(region->budget[field]);
    }
    return known;
}

bool region_has(const Region *region, Table table) {
    return table_size(region, table) > 0 || (region->unread & TABLE_BIT(table)) != 0;
}

void *table_find(const Region *region, Table table, const void *like) {
    const TableLayout *layout = &TABLE_LAYOUTS[table];
    TableRows rows = table_rows(region, table);
    return rows.count > 0 ? bsearch(like, rows.items, rows.count, layout->row_size, layout->compare)
                          : NULL;
}

void table_remove(Region *region, Table table, bool (*goes)(const void *row, const void *context),
                  const void *context) {
    size_t budget_rows = 1;
    size_t *const counts[TABLE_COUNT] = {
        &region->county_count, &region->year_count,  &budget_rows,        &region->border_count,
        &region->shape_count,  &region->tract_count, &region->site_count, &region->schedule_count,
    };
    size_t kept = 0;
    for (size_t i = 0; i < *counts[table]; i++) {
        const void *row = table_row(region, table, i);
        if (goes != NULL && !goes(row, context)) {
            memmove(table_row(region, table, kept++), row, TABLE_LAYOUTS[table].row_size);
        }
    }
    *counts[table] = kept;
}

void region_clear(Region *region, Table table) {
    if (table == TABLE_BUDGET) {
        memset(region->budget, 0, sizeof region->budget);
    } else if (table != TABLE_COUNT) {
        table_remove(region, table, NULL, NULL);
    }
    region->county_index = table == TABLE_COUNTIES ? (Index){0} : region->county_index;
    region->tract_index = table == TABLE_TRACTS ? (Index){0} : region->tract_index;
}

int row_year(Table table, const void *row) {
    return TABLE_LAYOUTS[table].is_by_year ? *(const int *)row : 0;
}

Value *row_values(Table table, const void *row) {
    return (Value *)((const char *)row + TABLE_LAYOUTS[table].values_offset);
}

const char **row_text(Table table, const void *row, size_t column) {
    return (const char **)((const char *)row + TABLE_LAYOUTS[table].texts[column].offset);
}

const char *row_label(Table table, const void *row, Arena *arena) {
    if (TABLE_LAYOUTS[table].is_by_year) {
        return arena_format(arena, "%d", row_year(table, row));
    }
    if (table == TABLE_SITES) {
        const RegionSite *site = row;
        return site->name != NULL ? site->name
                                  : arena_format(arena, "%g, %g", site->of[SITE_LATITUDE].number,
                                                 site->of[SITE_LONGITUDE].number);
    }
    return table == TABLE_BUDGET ? NULL : *row_text(table, row, 0);
}

const char *row_name(Table table, const void *row, Arena *arena) {
    const char *name = table == TABLE_COUNTIES ? ((const RegionCounty *)row)->name : NULL;
    return name != NULL ? name : row_label(table, row, arena);
}
