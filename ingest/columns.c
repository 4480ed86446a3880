#include "ingest/columns.h"

#include "base/memory.h"
#include "ingest/own/headings.h"
#include "region/table.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_NAMES = 32, /* of any one table */
};

static const char POINTER[] = "/columns";

static const char *const *const KEY_NAMES[TABLE_COUNT] = {
    [TABLE_COUNTIES] = (const char *const[]){"state", "fips", "county", "year", "group", NULL},
    [TABLE_SERIES] = (const char *const[]){"state", "year", NULL},
    [TABLE_BUDGET] = (const char *const[]){"state", "year", "annual_budget", NULL},
    [TABLE_SCHEDULE] = (const char *const[]){"state", "year", NULL},
    [TABLE_ADJACENCY] =
        (const char *const[]){"state", "fips", "county", "neighbour_fips", "neighbour", NULL},
    [TABLE_SHAPES] = (const char *const[]){NULL},
    [TABLE_TRACTS] = (const char *const[]){"tract", "state", "fips", NULL},
    [TABLE_SITES] =
        (const char *const[]){"name", "kind", "city", "state", "zip", "fips", "county", NULL},
};

const char *const *column_names(Table table, Arena *arena) {
    const char **names = ARENA_NEW(arena, const char *, MOST_NAMES);
    size_t count = 0;
    for (; KEY_NAMES[table][count] != NULL; count++) {
        names[count] = KEY_NAMES[table][count];
    }
    for (size_t i = 0; i < TABLE_LAYOUTS[table].field_count; i++) {
        names[count++] = TABLE_LAYOUTS[table].fields[i].name;
    }
    return names;
}

static size_t words_in_row(const Sheet *sheet, size_t row) {
    size_t words = 0;
    for (size_t column = 0; column < sheet_row_width(sheet, row); column++) {
        Cell cell = sheet_cell(sheet, row, column);
        words += cell_number(cell).status == NUMBER_UNREADABLE || cell_year(cell) != 0;
    }
    return words;
}

/* The row that is most like headings: the first of those with the most words. */
static size_t likely_header(const Sheet *sheet) {
    size_t best = 0;
    size_t most = words_in_row(sheet, 0);
    for (size_t row = 1; row < header_rows(sheet); row++) {
        size_t words = words_in_row(sheet, row);
        best = words > most ? row : best;
        most = words > most ? words : most;
    }
    return best;
}

/* A cover sheet or a sheet of notes is smaller than the table. */
static Sheet *largest_sheet(const GridFile *grid) {
    Sheet *largest = grid->sheets;
    for (size_t i = 1; i < grid->sheet_count; i++) {
        largest = grid->sheets[i].cell_count > largest->cell_count ? &grid->sheets[i] : largest;
    }
    return largest;
}

static Sheet *sheet_named(const GridFile *grid, const char *name) {
    for (size_t i = 0; i < grid->sheet_count; i++) {
        if (strcasecmp(grid->sheets[i].name, name) == 0) {
            return &grid->sheets[i];
        }
    }
    long number = cell_code((Cell){name + (name[0] == '@'), MARK_POINT});
    return number >= 1 && (size_t)number <= grid->sheet_count ? &grid->sheets[number - 1] : NULL;
}

bool find_table(const GridFile *grid, TablePlace place, FoundTable *found, Error *error) {
    if (grid->sheet_count == 0) {
        return FAIL(error, ERROR_INVALID, "unknown_layout", "The file holds no table.");
    }
    Sheet *sheet = place.sheet != NULL ? sheet_named(grid, place.sheet) : largest_sheet(grid);
    if (sheet == NULL) {
        return FAIL_AT_FIELD(error, "/sheet", "The file has no sheet \"%s\".", place.sheet);
    }
    *found = (FoundTable){sheet, likely_header(sheet)};
    if (place.header_row == 0) {
        return true;
    }
    for (found->header = 0; found->header < sheet->row_count; found->header++) {
        if (sheet_row_number(sheet, found->header) == place.header_row) {
            return true;
        }
    }
    return FAIL_AT_FIELD(error, "/header_row", "Row %zu of the file is empty.", place.header_row);
}

static bool has_text(const char *const *texts, size_t count, const char *text) {
    for (size_t i = 0; i < count; i++) {
        if (texts[i] != NULL && strcmp(texts[i], text) == 0) {
            return true;
        }
    }
    return false;
}

static bool check_name(const char *name, Table table, Arena *arena, Error *error) {
    for (Table each = 0; each < TABLE_COUNT; each++) {
        if ((table == TABLE_COUNT || table == each) &&
            has_text(column_names(each, arena), MOST_NAMES, name)) {
            return true;
        }
    }
    Table example = table != TABLE_COUNT ? table : TABLE_COUNTIES;
    const char *listed = "";
    for (const char *const *names = column_names(example, arena); *names != NULL; names++) {
        listed = arena_format(arena, "%s%s%s", listed, listed[0] != '\0' ? ", " : "", *names);
    }
    return FAIL_AT_FIELD(error, POINTER, "Haven has no column \"%s\". Those of %s are %s.", name,
                         TABLE_NAMES[example], listed);
}

static bool find_column(FoundTable table, const char *choice, const char *pointer, size_t *column,
                        Error *error) {
    size_t width = sheet_row_width(table.sheet, table.header);
    if (choice[0] == '@') {
        *column = strtoul(choice + 1, NULL, DECIMAL_BASE) - 1;
        return *column < width ||
               FAIL_AT_FIELD(error, pointer, "The table has the columns @1 to @%zu, and no %s.",
                             width, choice);
    }
    HeadingKey wanted = heading_key(choice);
    size_t matches = 0;
    for (size_t i = 0; i < width; i++) {
        if (strcmp(heading_key(sheet_text(table.sheet, table.header, i)).text, wanted.text) == 0) {
            *column = i;
            matches++;
        }
    }
    return matches == 1 ||
           FAIL_AT_FIELD(error, pointer,
                         "Row %zu has %s \"%s\". Give the column's number, as in @3, or the row of "
                         "headings as `header_row`.",
                         sheet_row_number(table.sheet, table.header),
                         matches == 0 ? "no heading" : "more than one heading", choice);
}

/* A number's year and unit stay with it: "Pop. 2020 (thousands)" is "population 2020
 * thousands". */
static const char *new_heading(const char *name, const char *old, bool keeps_year, Arena *arena) {
    Pooling pooling = strcmp(name, "overdose_deaths") == 0 ? heading_pooling(old) : (Pooling){0};
    if (pooling.years > 0) {
        return arena_format(arena, "%s %d-%d%s", name, pooling.last_year - pooling.years + 1,
                            pooling.last_year, pooling.is_mean ? " mean" : "");
    }
    const char *unit = strcasestr(old, "thousand") != NULL ? " thousands" : "";
    unit = strcasestr(old, "million") != NULL ? " millions" : unit;
    unit = strchr(old, '%') != NULL && strcmp(name, "svi") == 0 ? " %" : unit;
    int year = keeps_year ? cell_year((Cell){old, MARK_POINT}) : 0;
    bool is_number = !heading_is(
        name, "state|fips|county|year|group|tract|name|kind|city|zip|neighbour|neighbour_fips");
    return is_number ? arena_format(arena, "%s %.0d%s", name, year, unit) : name;
}

/* Moves `pair` past its colon, and sets `first` to what stood before that. */
static bool split_pair(char **pair, const char **first, const char *pointer, Error *error) {
    *pair += strspn(*pair, " ");
    *first = strsep(pair, ":");
    return *pair != NULL ||
           FAIL_AT_FIELD(error, pointer, "Write %s, and leave out any comma. \"%s\" has no colon.",
                         pointer == POINTER ? "each column as Haven's name, a colon and "
                                              "your heading, such as fips:Area code"
                                            : "each filter as your heading, a colon and a "
                                              "value, such as Status:Open",
                         *first);
}

bool choose_columns(FoundTable found, Table table, const char *choices, Arena *arena,
                    Error *error) {
    const char **headings = ARENA_NEW(arena, const char *, found.sheet->column_count);
    for (char *rest = arena_format(arena, "%s", choices); rest != NULL;) {
        char *choice = strsep(&rest, ",");
        const char *name = NULL;
        size_t column = 0;
        if (!split_pair(&choice, &name, POINTER, error) || !check_name(name, table, arena, error) ||
            !find_column(found, choice, POINTER, &column, error)) {
            return false;
        }
        if (headings[column] != NULL) {
            return FAIL_AT_FIELD(error, POINTER, "The column %s is chosen twice.", choice);
        }
        const char *heading = new_heading(name, sheet_text(found.sheet, found.header, column),
                                          strstr(choices, "year:") == NULL, arena);
        if (has_text(headings, found.sheet->column_count, heading)) {
            return FAIL_AT_FIELD(error, POINTER, "Two columns are chosen for %s. Keep one.", name);
        }
        headings[column] = heading;
    }
    sheet_rename_columns(found.sheet, found.header, headings);
    return true;
}

/* The heading that a layout knows for what Haven calls `name`. */
static const char *agencys_heading(const char *kind, const char *name) {
    static const char *const HEADINGS[][3] = {
        {"sudors", "deaths", "opioids_deaths"},
        {"wonder", "overdose_deaths", "deaths"},
        {"provisional_deaths", "deaths", "data value"},
        {"provisional_deaths", "overdose_deaths", "provisional drug overdose deaths"},
        {"svi", "svi", "rpl_themes"},
        {"svi", "population", "e_totpop"},
        {"dispensing_rates", "prescribing_rate", "opioid_dispensing_rate"},
    };
    for (size_t i = 0; kind != NULL && i < COUNT_OF(HEADINGS); i++) {
        if (strcmp(kind, HEADINGS[i][0]) == 0 && heading_is(name, HEADINGS[i][1])) {
            return HEADINGS[i][2];
        }
    }
    return name;
}

bool rename_columns(FoundTable found, const char *choices, const char *kind, Arena *arena,
                    Error *error) {
    for (char *rest = arena_format(arena, "%s", choices); rest != NULL;) {
        char *choice = strsep(&rest, ",");
        const char *name = NULL;
        size_t column = 0;
        if (!split_pair(&choice, &name, POINTER, error) ||
            !find_column(found, choice, POINTER, &column, error)) {
            return false;
        }
        name = agencys_heading(kind, name);
        size_t namesake = heading_column(found.sheet, found.header, name);
        if (namesake != NOT_FOUND) {
            sheet_set_text(found.sheet, found.header, namesake, "");
        }
        sheet_set_text(found.sheet, found.header, column, name);
    }
    return true;
}

/* A value between line ends, whatever its case and spacing, and without its commas. */
static char *value_key(const char *text) {
    char *key = label_key(text);
    char *marked = allocate(strlen(key) + strlen("\n\n") + 1, 1);
    char *end = stpcpy(marked, "\n");
    for (char *rest = key; rest != NULL;) {
        end = stpcpy(end, strsep(&rest, ","));
    }
    *end = '\n';
    free(key);
    return marked;
}

/* A line of one cell is a note, such as those of a footer, and passes every filter. */
static bool filter_rows(FoundTable table, size_t column, const char *keys, bool *goes) {
    bool has_match = false;
    for (size_t row = table.header + 1; row < table.sheet->row_count; row++) {
        char *key = value_key(sheet_text(table.sheet, row, column));
        bool matches = strstr(keys, "\n*\n") != NULL || strstr(keys, key) != NULL;
        goes[row] |= !matches && sheet_filled_cells(table.sheet, row) > 1;
        has_match |= matches;
        free(key);
    }
    return has_match;
}

bool choose_rows(FoundTable found, const char *where, bool *is_named, Arena *arena, Error *error) {
    const char **values = ARENA_NEW(arena, const char *, found.sheet->column_count);
    const char **keys = ARENA_NEW(arena, const char *, found.sheet->column_count);

    for (char *rest = arena_format(arena, "%s", where); rest != NULL;) {
        char *value = strsep(&rest, ",");
        const char *heading = NULL;
        size_t column = 0;
        if (!split_pair(&value, &heading, "/where", error) ||
            !find_column(found, heading, "/where", &column, error)) {
            return false;
        }
        char *key = value_key(value);
        keys[column] = arena_format(arena, "%s%s", is_named[column] ? keys[column] : "", key);
        free(key);
        values[column] = value;
        is_named[column] = true;
    }
    bool *goes = ARENA_NEW(arena, bool, found.sheet->row_count);
    for (size_t column = 0; column < found.sheet->column_count; column++) {
        if (is_named[column] && !filter_rows(found, column, keys[column], goes)) {
            return FAIL_AT_FIELD(error, "/where", "No row has \"%s\" under \"%s\".", values[column],
                                 sheet_text(found.sheet, found.header, column));
        }
    }
    sheet_drop_rows(found.sheet, goes);

    return true;
}
