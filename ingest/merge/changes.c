#include "ingest/merge/changes.h"

#include "region/table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* `place` has the table and the row. Either row of values may be NULL. */
static void compare_values(Changes *changes, CellChange place, const Field *fields, size_t count,
                           const Value *before, const Value *after) {
    TableChanges *table = &changes->of[place.table];
    table->rows_added += before == NULL;
    table->rows_removed += after == NULL;
    for (size_t i = 0; i < count; i++) {
        place.field = fields[i].name;
        place.from = before != NULL ? value_number(before[i]) : NAN;
        place.to = after != NULL ? value_number(after[i]) : NAN;
        if (isnan(place.from)) {
            table->values_added += isnan(place.to) == 0;
        } else if (place.from != place.to) {
            table->values_removed += isnan(place.to) != 0;
            table->values_changed += isnan(place.to) == 0;
            if (changes->overwritten_count < CHANGES_KEPT) {
                changes->overwritten[changes->overwritten_count++] = place;
            }
        }
    }
}

static bool names_differ(const char *first, const char *second) {
    return first == NULL || second == NULL ? first != second : strcmp(first, second) != 0;
}

static void compare_counties(Changes *changes, const Region *before, const Region *after) {
    for (size_t i = 0; i < after->county_count; i++) {
        const RegionCounty *county = &after->counties[i];
        const RegionCounty *old = region_find_county(before, county->fips);
        compare_values(changes, (CellChange){.table = TABLE_COUNTIES, .fips = county->fips},
                       COUNTY_FIELDS, COUNTY_FIELD_COUNT, old != NULL ? old->of : NULL, county->of);
        changes->of[TABLE_COUNTIES].values_changed +=
            old != NULL && names_differ(old->name, county->name);
    }
    for (size_t i = 0; i < before->county_count; i++) {
        const RegionCounty *old = &before->counties[i];
        if (region_find_county(after, old->fips) == NULL) {
            compare_values(changes, (CellChange){.table = TABLE_COUNTIES, .fips = old->fips},
                           COUNTY_FIELDS, COUNTY_FIELD_COUNT, old->of, NULL);
        }
    }
}

static void compare_years(Changes *changes, const Region *before, const Region *after) {
    for (size_t i = 0; i < after->year_count; i++) {
        const RegionYear *year = &after->years[i];
        const RegionYear *old = region_find_year(before, year->year);
        compare_values(changes, (CellChange){.table = TABLE_SERIES, .year = year->year},
                       SERIES_FIELDS, SERIES_FIELD_COUNT, old != NULL ? old->of : NULL, year->of);
    }
    for (size_t i = 0; i < before->year_count; i++) {
        const RegionYear *old = &before->years[i];
        if (region_find_year(after, old->year) == NULL) {
            compare_values(changes, (CellChange){.table = TABLE_SERIES, .year = old->year},
                           SERIES_FIELDS, SERIES_FIELD_COUNT, old->of, NULL);
        }
    }
}

static void compare_borders(TableChanges *table, const Region *before, const Region *after) {
    size_t shared = 0;
    for (size_t i = 0; i < after->border_count; i++) {
        shared += bsearch(&after->borders[i], before->borders, before->border_count, sizeof(Border),
                          TABLE_LAYOUTS[TABLE_ADJACENCY].compare) != NULL;
    }
    table->rows_added = after->border_count - shared;
    table->rows_removed = before->border_count - shared;
}

static void compare_shapes(TableChanges *table, const Region *before, const Region *after) {
    size_t shared = 0;
    for (size_t i = 0; i < after->shape_count; i++) {
        const Shape *old = bsearch(&after->shapes[i], before->shapes, before->shape_count,
                                   sizeof(Shape), TABLE_LAYOUTS[TABLE_SHAPES].compare);
        shared += old != NULL;
        table->values_changed += old != NULL && strcmp(old->feature, after->shapes[i].feature) != 0;
    }
    table->rows_added = after->shape_count - shared;
    table->rows_removed = before->shape_count - shared;
}

Changes changes_between(const Region *before, const Region *after) {
    Changes changes = {0};
    compare_counties(&changes, before, after);
    compare_years(&changes, before, after);
    compare_values(&changes, (CellChange){.table = TABLE_BUDGET}, BUDGET_FIELDS, BUDGET_FIELD_COUNT,
                   before->budget, after->budget);
    compare_borders(&changes.of[TABLE_ADJACENCY], before, after);
    compare_shapes(&changes.of[TABLE_SHAPES], before, after);
    return changes;
}

bool table_has_changed(const TableChanges *changes) {
    return changes->rows_added > 0 || changes->rows_removed > 0 || changes->values_added > 0 ||
           changes->values_changed > 0 || changes->values_removed > 0;
}
