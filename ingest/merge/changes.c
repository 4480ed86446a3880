#include "ingest/merge/changes.h"

#include "region/table.h"

typedef struct {
    Changes *changes;
    Table table;
    Arena *arena;
    CellChange derived[CHANGES_KEPT];
    size_t derived_count;
} Comparison;

static CellChange place_of(const Comparison *comparison, const void *row) {
    Table table = comparison->table;
    CellChange place = {.table = table,
                        .year = row_year(table, row),
                        .label = row_name(table, row, comparison->arena)};
    place.fips = table == TABLE_COUNTIES ? ((const RegionCounty *)row)->fips : NULL;
    return place;
}

static void note_overwritten(Comparison *comparison, const void *row, size_t field, Value from,
                             Value to) {
    bool derived = from.source->derived && (!value_is_known(to) || to.source->derived);
    CellChange *list = derived ? comparison->derived : comparison->changes->overwritten;
    size_t *count = derived ? &comparison->derived_count : &comparison->changes->overwritten_count;
    if (*count < CHANGES_KEPT) {
        CellChange change = place_of(comparison, row);
        change.field = TABLE_LAYOUTS[comparison->table].fields[field].name;
        change.from = from.number;
        change.to = value_number(to);
        change.derived = derived;
        list[(*count)++] = change;
    }
}

/* Either row may be NULL. */
static void compare_rows(Comparison *comparison, const void *before, const void *after) {
    Table table = comparison->table;
    const TableLayout *layout = &TABLE_LAYOUTS[table];
    TableChanges *counts = &comparison->changes->of[table];
    counts->rows_added += before == NULL;
    counts->rows_removed += after == NULL;
    for (size_t field = 0; field < layout->field_count; field++) {
        Value from = before != NULL ? row_values(table, before)[field] : (Value){0};
        Value to = after != NULL ? row_values(table, after)[field] : (Value){0};
        if (!value_is_known(from)) {
            counts->values_added += value_is_known(to);
        } else if (from.number != value_number(to)) {
            counts->values_removed += !value_is_known(to);
            counts->values_changed += value_is_known(to);
            note_overwritten(comparison, before, field, from, to);
        }
    }
    for (size_t text = 0; before != NULL && after != NULL && text < layout->text_count; text++) {
        counts->values_changed +=
            text_order(*row_text(table, before, text), *row_text(table, after, text)) != 0;
    }
}

static void compare_table(Comparison *comparison, const Region *before, const Region *after) {
    Table table = comparison->table;
    size_t old_count = table_rows(before, table).count;
    size_t new_count = table_rows(after, table).count;
    for (size_t i = 0, j = 0; i < old_count || j < new_count;) {
        int order = (i == old_count) - (j == new_count);
        if (order == 0) {
            order = TABLE_LAYOUTS[table].compare(table_row(before, table, i),
                                                 table_row(after, table, j));
        }
        compare_rows(comparison, order <= 0 ? table_row(before, table, i) : NULL,
                     order >= 0 ? table_row(after, table, j) : NULL);
        i += order <= 0;
        j += order >= 0;
    }
}

Changes changes_between(const Region *before, const Region *after) {
    Changes changes = {0};
    Comparison comparison = {.changes = &changes, .arena = after->arena};
    for (; comparison.table < TABLE_COUNT; comparison.table++) {
        compare_table(&comparison, before, after);
    }
    for (size_t i = 0; i < comparison.derived_count && changes.overwritten_count < CHANGES_KEPT;
         i++) {
        changes.overwritten[changes.overwritten_count++] = comparison.derived[i];
    }
    return changes;
}

bool table_has_changed(const TableChanges *changes) {
    return changes->rows_added > 0 || changes->rows_removed > 0 || changes->values_added > 0 ||
           changes->values_changed > 0 || changes->values_removed > 0;
}
