/* Cells that a user sets or empties, and rows that they remove. */
#include "ingest/merge/steps.h"

#include "ingest/agency/derive/derive.h"
#include "ingest/own/own.h"

static bool is_given(const Edit *edit, size_t field) {
    return (edit->fields >> field & 1U) != 0;
}

static bool refuse_absent(const Region *region, Table table, const Edit *edit, Error *error) {
    return FAIL_AT_FIELD(error, edit->pointer, "%s has no %s among its %s.%s", region->id,
                         row_label(table, edit->row, region->arena),
                         TABLE_LAYOUTS[table].is_by_year ? "years" : TABLE_NAMES[table],
                         edit->removes ? "" : " Add it with an import.");
}

/* A sum follows the yearly deaths, and would undo any other change. */
static bool check_count_is_given(const RegionYear *year, const Edit *edit, Error *error) {
    Value held = year->of[SERIES_CUMULATIVE_DEATHS];
    Value typed = ((const RegionYear *)edit->row)->of[SERIES_CUMULATIVE_DEATHS];
    return !is_given(edit, SERIES_CUMULATIVE_DEATHS) || !value_is_known(held) ||
           !held.source->derived || value_number(typed) == held.number ||
           FAIL_AT_FIELD(error, edit->pointer,
                         "The cumulative deaths of %d are the yearly deaths, added up. Change "
                         "\"deaths\" instead.",
                         year->year);
}

static void set_cells(void *row, Table table, const Edit *edit) {
    const TableLayout *layout = &TABLE_LAYOUTS[table];
    for (size_t column = layout->key_count; column < layout->text_count; column++) {
        if (edit->texts >> column & 1U) {
            *row_text(table, row, column) = *row_text(table, edit->row, column);
        }
    }
    for (size_t field = 0; field < layout->field_count; field++) {
        Value *held = &row_values(table, row)[field];
        Value typed = row_values(table, edit->row)[field];
        if (is_given(edit, field) && value_number(typed) != value_number(*held)) {
            *held = typed;
        }
    }
}

static bool only_empties(const Edit *edit) {
    bool has_number = false;
    for (SeriesField field = 0; field < SERIES_FIELD_COUNT; field++) {
        has_number = has_number || value_is_known(((const RegionYear *)edit->row)->of[field]);
    }
    return edit->fields != 0 && !has_number;
}

static bool set_year(Region *region, const Edit *edit, Error *error) {
    int year = ((const RegionYear *)edit->row)->year;
    if (only_empties(edit) && region_find_year(region, year) == NULL) {
        return true;
    }
    if (!check_count_is_given(region_year(region, year), edit, error)) {
        return false;
    }
    Value *of = region_year(region, year)->of;
    if (is_given(edit, SERIES_DEATHS) && !is_given(edit, SERIES_CUMULATIVE_DEATHS)) {
        split_counts_from(region, year);
        if (!value_is_known(((const RegionYear *)edit->row)->of[SERIES_DEATHS])) {
            of[SERIES_CUMULATIVE_DEATHS] = (Value){0};
        }
    }
    set_cells(region_year(region, year), TABLE_SERIES, edit);
    return true;
}

/* Its position in `batch->before`, whose order added sites do not disturb; or NOT_FOUND. */
static size_t position_before(const Region *before, Table table, const void *like) {
    const char *found = table_find(before, table, like);
    const char *first = table_rows(before, table).items;
    return found != NULL ? (size_t)(found - first) / TABLE_LAYOUTS[table].row_size : NOT_FOUND;
}

static void *held_row(const Batch *batch, Table table, const void *like) {
    size_t position = position_before(batch->before, table, like);
    return position != NOT_FOUND ? table_row(batch->region, table, position) : NULL;
}

static bool set_site(Batch *batch, const Edit *edit, Error *error) {
    Region *region = batch->region;
    RegionSite typed = *(const RegionSite *)edit->row;
    typed.kind = site_kind_named(typed.kind);
    if (typed.kind == NULL) {
        return FAIL_AT_FIELD(error, arena_format(region->arena, "%s/kind", edit->pointer),
                             SITE_KINDS_ADVICE);
    }
    RegionSite *held = held_row(batch, TABLE_SITES, &typed);
    if (held != NULL) {
        set_cells(held, TABLE_SITES, edit);
    } else {
        region_add_site(region, typed);
        held = &region->sites[region->site_count - 1];
    }
    return place_typed_site(region, held, edit, error);
}

static bool set_row(Batch *batch, Table table, const Edit *edit, Error *error) {
    if (table == TABLE_SERIES) {
        return set_year(batch->region, edit, error);
    }
    if (table == TABLE_SITES) {
        return set_site(batch, edit, error);
    }
    void *held = table == TABLE_SCHEDULE
                     ? region_year_budget(batch->region, row_year(table, edit->row))
                     : held_row(batch, table, edit->row);
    if (held == NULL) {
        return refuse_absent(batch->region, table, edit, error);
    }
    set_cells(held, table, edit);
    return table != TABLE_TRACTS || check_typed_tract(batch->region, held, edit, error);
}

typedef struct {
    const Region *before;
    Table table;
    bool *goes; /* for each row of `before` */
} Removal;

static bool *mark_of(const Removal *removal, const void *like) {
    size_t position = position_before(removal->before, removal->table, like);
    return position != NOT_FOUND ? &removal->goes[position] : NULL;
}

static bool is_marked(const void *row, const void *removal) {
    const bool *mark = mark_of(removal, row);
    return mark != NULL && *mark;
}

/* A county is found by its code alone, with which a shape starts too. */
static bool borders_removed_county(const void *row, const void *removal) {
    const Border *border = row;
    return is_marked(&border->fips, removal) || is_marked(&border->neighbour_fips, removal);
}

static bool lies_in_removed_county(const void *tract, const void *context) {
    const Removal *removal = context;
    const RegionCounty *county = region_county_of_tract(removal->before, tract);
    return county != NULL && is_marked(county, removal);
}

static bool remove_rows(Batch *batch, Table table, const Edit *edits, size_t count, Error *error) {
    Region *region = batch->region;
    Removal removal = {batch->before, table,
                       ARENA_NEW(region->arena, bool, table_rows(batch->before, table).count)};
    for (const Edit *edit = edits; edit < edits + count; edit++) {
        bool *mark = edit->removes ? mark_of(&removal, edit->row) : NULL;
        if (edit->removes && mark == NULL) {
            return refuse_absent(region, table, edit, error);
        }
        if (mark != NULL) {
            *mark = true;
        }
    }
    table_remove(region, table, is_marked, &removal);
    if (table == TABLE_COUNTIES) {
        table_remove(region, TABLE_ADJACENCY, borders_removed_county, &removal);
        table_remove(region, TABLE_SHAPES, is_marked, &removal);
        table_remove(region, TABLE_TRACTS, lies_in_removed_county, &removal);
    }
    return true;
}

static void warn_of_refilled(const Region *region, Table table, const Edit *edits, size_t count,
                             Notes *warnings) {
    Tally refilled = {0};
    for (const Edit *edit = edits; edit < edits + count && table == TABLE_COUNTIES; edit++) {
        const RegionCounty *county = edit->removes ? NULL : table_find(region, table, edit->row);
        for (CountyField field = 0; county != NULL && field < COUNTY_FIELD_COUNT; field++) {
            if (is_given(edit, field) && !value_is_known(row_values(table, edit->row)[field]) &&
                value_is_known(county->of[field])) {
                tally_add(&refilled, "%s", county->name != NULL ? county->name : county->fips);
            }
        }
    }
    tally_warn(
        &refilled, warnings, "count_stands_in",
        "An empty count is taken from the sites or the methadone programmes, and so it was in",
        "Type 0 where there is none.");
}

bool merge_edits(Batch *batch, Table table, const Edit *edits, size_t count, Notes *warnings,
                 Error *error) {
    Region *region = batch->region;
    batch->before = region_copy(region);
    for (const Edit *edit = edits; edit < edits + count; edit++) {
        if (!edit->removes && !set_row(batch, table, edit, error)) {
            return false;
        }
    }
    if (!remove_rows(batch, table, edits, count, error)) {
        return false;
    }
    forget_evidence(region, table, batch->before);
    if (!settle_region(batch, warnings, error)) {
        return false;
    }
    warn_of_refilled(region, table, edits, count, warnings);
    return true;
}
