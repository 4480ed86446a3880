#include "formats/regions/tables.h"

#include "formats/json/values.h"
#include "region/table.h"

enum {
    CHANGES_KEPT = 20
};

typedef struct {
    Table table;
    json_int_t rows_added; /* a site that moves is one row removed and one added */
    json_int_t rows_removed;
    json_int_t values_added;
    json_int_t values_changed; /* text and shapes count as values */
    json_int_t values_removed;
    json_t *overwritten;
    json_t *derived; /* the overwritten values that only follow from others */
    Arena *arena;
} Comparison;

static void note_overwritten(Comparison *comparison, const void *row, size_t field, Value to) {
    Table table = comparison->table;
    Value from = row_values(table, row)[field];
    bool derived = from.source->derived && (!value_is_known(to) || to.source->derived);
    json_t *list = derived ? comparison->derived : comparison->overwritten;
    if (json_array_size(list) == CHANGES_KEPT) {
        return;
    }
    const char *fips = table == TABLE_COUNTIES ? ((const RegionCounty *)row)->fips : NULL;
    int year = row_year(table, row);
    json_array_append_new(list, json_pack("{s:s, s:o, s:o, s:o, s:s, s:o, s:o, s:b}", "table",
                                          TABLE_NAMES[table], "fips", text_to_json(fips), "year",
                                          year != 0 ? json_integer(year) : json_null(), "label",
                                          text_to_json(row_name(table, row, comparison->arena)),
                                          "field", TABLE_LAYOUTS[table].fields[field].name, "from",
                                          number_to_json(from.number), "to",
                                          number_to_json(value_number(to)), "derived", derived));
}

/* Either row may be NULL. */
static void compare_rows(Comparison *comparison, const void *before, const void *after) {
    Table table = comparison->table;
    const TableLayout *layout = &TABLE_LAYOUTS[table];
    comparison->rows_added += before == NULL;
    comparison->rows_removed += after == NULL;
    for (size_t field = 0; field < layout->field_count; field++) {
        Value from = before != NULL ? row_values(table, before)[field] : (Value){0};
        Value to = after != NULL ? row_values(table, after)[field] : (Value){0};
        if (!value_is_known(from)) {
            comparison->values_added += value_is_known(to);
        } else if (from.number != value_number(to)) {
            comparison->values_removed += !value_is_known(to);
            comparison->values_changed += value_is_known(to);
            note_overwritten(comparison, before, field, to);
        }
    }
    for (size_t text = 0; before != NULL && after != NULL && text < layout->text_count; text++) {
        comparison->values_changed +=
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

json_t *changes_to_json(const Region *before, const Region *after) {
    json_t *tables = json_object();
    json_t *overwritten = json_array();
    json_t *derived = json_array();
    for (Table table = 0; table < TABLE_COUNT; table++) {
        Comparison of = {table, .overwritten = overwritten, .derived = derived,
                         .arena = after->arena};
        compare_table(&of, before, after);
        if (of.rows_added + of.rows_removed + of.values_added + of.values_changed +
                of.values_removed >
            0) {
            json_object_set_new(tables, TABLE_NAMES[table],
                                json_pack("{s:I, s:I, s:I, s:I, s:I}", "rows_added", of.rows_added,
                                          "rows_removed", of.rows_removed, "values_added",
                                          of.values_added, "values_changed", of.values_changed,
                                          "values_removed", of.values_removed));
        }
    }
    for (size_t i = 0; i < json_array_size(derived) && json_array_size(overwritten) < CHANGES_KEPT;
         i++) {
        json_array_append(overwritten, json_array_get(derived, i));
    }
    json_decref(derived);
    return json_pack("{s:o, s:o}", "tables", tables, "overwritten", overwritten);
}
