#include "formats/sheets/sheet.h"

#include "base/text.h"
#include "formats/json/values.h"
#include "ingest/grid/heading.h"
#include "ingest/locate/locate.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    DECIMAL = 10
};

static const char SUM_LABELS[] =
    "total|totals|grand total|subtotal|sum|total requested|total amount";

static const Setting *field_of(const SheetForm *form, const SheetColumn *column) {
    return setting_named(setting_named(form->table, form->list)->item->fields, column->field);
}

static const char *headings_of(const SheetColumn *column) {
    return column->headings != NULL ? column->headings : column->field;
}

/* Which of the form's columns is read from the sheet's `column`; or NOT_FOUND. */
static size_t reader_of(const SheetList *read, size_t column) {
    for (size_t c = 0; read->form->columns[c].field != NULL; c++) {
        if (read->columns[c] == column) {
            return c;
        }
    }
    return NOT_FOUND;
}

/* Finding the headings */

static bool is_numbered(const SheetList *read) {
    return read->choices != NULL && strstr(read->choices, ":@") != NULL;
}

static size_t column_chosen(const SheetList *read, const char *heading) {
    if (heading[0] != '@') {
        return heading_column(read->sheet, read->header, heading_key(heading).text);
    }
    size_t column = strtoul(heading + 1, NULL, DECIMAL) - 1;
    return column < sheet_row_width(read->sheet, read->header) ? column : NOT_FOUND;
}

static bool choose(SheetList *read, char *choice, bool *chosen, Error *error) {
    const char *name = strsep(&choice, ":");
    const SheetColumn *columns = read->form->columns;
    size_t c = 0;
    while (columns[c].field != NULL && !heading_is(name, headings_of(&columns[c]))) {
        c++;
    }
    if (choice == NULL || columns[c].field == NULL) {
        return FAIL_AT_FIELD(error, "/columns",
                             "Write each column as Haven's name for a field of the %s, a colon "
                             "and your heading, such as %s:Ref. \"%s\" is not that.",
                             read->form->list, columns[0].field, name);
    }
    size_t column = choice[0] != '\0' ? column_chosen(read, choice) : NOT_FOUND;
    if (choice[0] != '\0' && column == NOT_FOUND) {
        return FAIL_AT_FIELD(error, "/columns", "Row %zu has no column \"%s\".",
                             sheet_row_number(read->sheet, read->header), choice);
    }
    if (chosen[c]) {
        return FAIL_AT_FIELD(error, "/columns", "Two columns are chosen for %s. Keep one.", name);
    }
    chosen[c] = true;
    read->columns[c] = column;
    return true;
}

/* A remark in brackets, as in "Score (0-100)", does not count, unless it is about money. */
static size_t column_headed(const SheetList *read, const SheetColumn *wanted) {
    size_t best = NOT_FOUND;
    size_t best_rank = NOT_FOUND;
    for (size_t column = 0; column < sheet_row_width(read->sheet, read->header); column++) {
        char heading[HEADING_KEY_SIZE];
        text_format(heading, sizeof heading, "%s", sheet_text(read->sheet, read->header, column));
        if (!wanted->amount) {
            heading[strcspn(heading, "(")] = '\0';
        }
        HeadingKey key = heading_key(heading);
        size_t rank = heading_rank(&key, headings_of(wanted));
        if (rank < best_rank && reader_of(read, column) == NOT_FOUND) {
            best = column;
            best_rank = rank;
        }
    }
    return best;
}

/* Takes `table` as the place of the headings, and returns how many fields it has columns for: 0,
 * with the reason, where they are not enough. */
static size_t assign_columns(SheetList *read, FoundTable table, Error *error) {
    const SheetColumn *columns = read->form->columns;
    read->sheet = table.sheet;
    read->header = table.header;
    bool chosen[MOST_SHEET_COLUMNS] = {0};
    for (size_t c = 0; c < MOST_SHEET_COLUMNS; c++) {
        read->columns[c] = NOT_FOUND;
    }
    char *rest = read->choices != NULL ? arena_format(&read->arena, "%s", read->choices) : NULL;
    while (rest != NULL) {
        if (!choose(read, strsep(&rest, ","), chosen, error)) {
            return 0;
        }
    }
    size_t found = 0;
    bool has_amount = false;
    const char *amount = NULL;
    const char *missing = NULL;
    for (size_t c = 0; columns[c].field != NULL; c++) {
        read->columns[c] = chosen[c] ? read->columns[c] : column_headed(read, &columns[c]);
        bool is_there = read->columns[c] != NOT_FOUND;
        found += is_there;
        has_amount = has_amount || (is_there && columns[c].amount);
        amount = columns[c].amount ? columns[c].field : amount;
        if (!is_there && field_of(read->form, &columns[c])->presence == SETTING_REQUIRED) {
            missing = columns[c].field;
        }
    }
    missing = has_amount ? missing : amount;
    if (missing != NULL) {
        error_describe(error, ERROR_INVALID, "unknown_layout",
                       "The file has no column \"%s\". If yours has another heading, name it in "
                       "`columns`, as %s:Your heading.",
                       missing, missing);
    }
    return missing == NULL ? found : 0;
}

/* Finds the row of a sheet that heads the most fields. */
static bool find_header(SheetList *read, FoundTable *table) {
    size_t most = 0;
    Error passed_over;
    for (size_t row = 0; row < table->sheet->row_count && row < HEADING_SEARCH_ROWS; row++) {
        error_clear(&passed_over);
        size_t found = assign_columns(read, (FoundTable){table->sheet, row}, &passed_over);
        table->header = found > most ? row : table->header;
        most = found > most ? found : most;
    }
    return most > 0;
}

static bool find_headings(SheetList *read, Error *error) {
    FoundTable table;
    if (!find_table(&read->file, read->place, &table, error)) {
        return false;
    }
    const Sheet *likely = table.sheet;
    bool is_fixed = read->place.header_row != 0 || is_numbered(read);
    bool is_found = false;
    for (size_t s = 0; s < read->file.sheet_count && !is_fixed; s++) {
        FoundTable other = {.sheet = &read->file.sheets[s]};
        if ((read->place.sheet != NULL && other.sheet != likely) || !find_header(read, &other)) {
            continue;
        }
        if (is_found) {
            return FAIL(error, ERROR_INVALID, "invalid_data",
                        "The sheets \"%s\" and \"%s\" both have the columns that are needed. Keep "
                        "one of them, or name it as `sheet`.",
                        table.sheet->name, other.sheet->name);
        }
        table = other;
        is_found = true;
    }
    return assign_columns(read, table, error) > 0;
}

size_t sheet_column(const SheetList *read, const char *heading, Error *error) {
    const Sheet *sheet = read->sheet;
    HeadingKey key = heading_key(heading);
    size_t first = heading_column(sheet, read->header, key.text);
    for (size_t other = first; other < sheet_row_width(sheet, read->header); other++) {
        if (other != first && heading_is(sheet_text(sheet, read->header, other), key.text)) {
            error_add_cell(error, sheet_row_number(sheet, read->header), heading,
                           "Two columns have this heading. Keep one of them.");
        }
    }
    return first;
}

static bool check_headings(const SheetList *read, Error *error) {
    for (size_t c = 0; read->form->columns[c].field != NULL && !is_numbered(read); c++) {
        if (read->columns[c] != NOT_FOUND) {
            sheet_column(read, sheet_text(read->sheet, read->header, read->columns[c]), error);
        }
    }
    return !error_is_set(error);
}

/* Reading the rows */

typedef struct {
    const char *label; /* its first cell */
    size_t cells;      /* that are read and not empty */
    size_t texts;      /* among them, beside the label, that say who or where */
    size_t repeats;    /* of its column's heading */
    bool has_amount;
    double amount;
} RowShape;

static RowShape shape_of(const SheetList *read, size_t row) {
    RowShape shape = {.label = ""};
    for (size_t column = 0; column < sheet_row_width(read->sheet, row); column++) {
        Cell cell = sheet_cell(read->sheet, row, column);
        size_t c = reader_of(read, column);
        bool is_label = shape.label[0] == '\0';
        shape.label = is_label ? cell.text : shape.label;
        if (c == NOT_FOUND || cell.text[0] == '\0') {
            continue;
        }
        const Setting *field = field_of(read->form, &read->form->columns[c]);
        bool is_names = field->type == SETTING_LIST && field->item->type == SETTING_TEXT;
        shape.cells++;
        shape.texts += is_names ? !heading_is(cell.text, SUM_LABELS)
                                : !is_label && field->type == SETTING_TEXT;
        shape.repeats += strcmp(cell.text, sheet_text(read->sheet, read->header, column)) == 0;
        if (read->form->columns[c].amount && !shape.has_amount) {
            shape.has_amount = true;
            shape.amount = sheet_dollars(cell).value;
        }
    }
    return shape;
}

/* Of the items so far, or of those since the last subtotal. */
typedef struct {
    double amount;
    double count;
    bool names_last; /* the last of them says who or where */
} Sum;

static bool adds_up(RowShape shape, Sum sum, double fewest) {
    return sum.count >= fewest && fabs(shape.amount - sum.amount) <= sum.count;
}

static Sum with_row(Sum sum, RowShape shape) {
    return (Sum){sum.amount + fmax(shape.amount, 0), sum.count + 1, shape.texts > 0};
}

/* A title, a note, the headings again, or a sum. "Total Recovery Inc." is no sum, unless its money
 * is that of the rows above. */
static bool is_no_item(const SheetList *read, size_t row, RowShape shape, Sum all, Sum part) {
    bool is_worded = sheet_dollars((Cell){shape.label, MARK_POINT}).status == NUMBER_UNREADABLE;
    if (!shape.has_amount) {
        return shape.cells == 0 || (is_worded && shape.cells == 1) ||
               (heading_is(shape.label, SUM_LABELS) && shape.texts == 0);
    }
    bool is_total = adds_up(shape, all, 2) || adds_up(shape, part, 2);
    bool is_bare = !is_worded && sheet_text(read->sheet, row, read->columns[0])[0] == '\0';
    bool is_last = row + 1 == read->sheet->row_count;
    bool is_sum = heading_is(shape.label, SUM_LABELS) ||
                  strcasestr(shape.label, "subtotal") != NULL ||
                  (is_total && (is_total_label(shape.label) || (is_bare && is_last))) ||
                  (is_bare && part.names_last && adds_up(shape, part, 1));
    bool is_dashes = strcmp(shape.label, "-") == 0 && isnan(shape.amount);
    return shape.repeats > 1 || ((is_sum || is_dashes) && shape.texts == 0);
}

static json_t *read_item(const SheetList *read, size_t row, bool has_amount, Error *error) {
    json_t *item = json_object();
    for (size_t c = 0; read->form->columns[c].field != NULL; c++) {
        const SheetColumn *wanted = &read->form->columns[c];
        const Setting *field = field_of(read->form, wanted);
        size_t column = read->columns[c];
        size_t faults = error->place_count + error->places_left_out;
        json_t *value = sheet_value(read, row, column, field, wanted->amount, error);
        bool is_needed = field->presence == SETTING_REQUIRED || (wanted->amount && !has_amount);
        if (value != NULL) {
            json_object_set_new(item, wanted->field, value);
        } else if (is_needed && column != NOT_FOUND &&
                   faults == error->place_count + error->places_left_out) {
            error_add_cell(error, sheet_row_number(read->sheet, row),
                           sheet_text(read->sheet, read->header, column),
                           "The cell is empty, and must be %s.",
                           wanted->amount ? "an amount in dollars, 0 or more" : "filled in");
        }
    }
    return item;
}

static bool read_items(SheetList *read, Error *error) {
    const char *list = read->form->list;
    double most = setting_named(read->form->table, list)->max;
    read->items = json_array();
    read->request = json_pack("{so}", list, read->items);
    read->rows = ARENA_NEW(&read->arena, size_t, read->sheet->row_count);
    Sum all = {0};
    Sum part = {0};
    for (size_t row = read->header + 1; row < read->sheet->row_count; row++) {
        RowShape shape = shape_of(read, row);
        if (is_no_item(read, row, shape, all, part) ||
            (read->form->passes_over != NULL && read->form->passes_over(read, row))) {
            part = shape.has_amount ? (Sum){0} : part;
            continue;
        }
        if ((double)json_array_size(read->items) >= most) {
            error_clear(error);
            return FAIL(error, ERROR_INVALID, "invalid_data",
                        "The file has more than the %s %s that Haven takes.",
                        figure_count(most).text, list);
        }
        all = with_row(all, shape);
        part = with_row(part, shape);
        read->rows[json_array_size(read->items)] = row;
        json_array_append_new(read->items, read_item(read, row, shape.has_amount, error));
    }
    return json_array_size(read->items) > 0 ||
           FAIL(error, ERROR_INVALID, "invalid_data",
                "The file has the headings of %s, and no row under them is filled in.", list);
}

bool sheet_list_read(const char *bytes, size_t size, const SheetForm *const *forms,
                     const Region *region, SheetList *read, Error *error) {
    if (!grid_file_read(bytes, size, &read->file, error)) {
        return false;
    }
    bool is_found = false;
    for (size_t f = 0; forms[f] != NULL && !is_found; f++) {
        error_clear(error);
        read->form = forms[f];
        is_found = find_headings(read, error);
    }
    if (!is_found && forms[0] != NULL && read->form != forms[0] &&
        strcmp(error->code, "unknown_layout") == 0) {
        error_describe(error, error->kind, "unknown_layout",
                       "As %s: %s If it holds %s, send `list=%s`.", read->form->list,
                       arena_format(&read->arena, "%s", error->detail), forms[0]->list,
                       forms[0]->list);
    }
    if (!is_found || !check_headings(read, error) || !read_items(read, error)) {
        return false;
    }
    if (read->form->finish != NULL) {
        read->form->finish(read, error);
    }
    counties_to_codes(read->request, read->form->list, region, error);
    sheet_list_locate(read, error);
    return !error_is_set(error);
}

/* Telling where an item came from */

static bool locate_place(const SheetList *read, ErrorPlace *place) {
    char prefix[ERROR_NAME_SIZE];
    text_format(prefix, sizeof prefix, "/%s/", read->form->list);
    if (strncmp(place->pointer, prefix, strlen(prefix)) != 0) {
        return false;
    }
    char *field = NULL;
    size_t item = strtoul(place->pointer + strlen(prefix), &field, DECIMAL);
    if (item >= json_array_size(read->items)) {
        return false;
    }
    field += *field == '/';
    place->row = sheet_row_number(read->sheet, read->rows[item]);
    for (size_t c = 0; read->form->columns[c].field != NULL; c++) {
        const char *name = read->form->columns[c].field;
        if (strcspn(field, "/") == strlen(name) && strncmp(field, name, strlen(name)) == 0 &&
            read->columns[c] != NOT_FOUND) {
            text_format(place->column, sizeof place->column, "%s",
                        sheet_text(read->sheet, read->header, read->columns[c]));
        }
    }
    return true;
}

void sheet_list_locate(const SheetList *read, Error *error) {
    for (size_t p = 0; read->items != NULL && p < error->place_count; p++) {
        ErrorPlace *place = &error->places[p];
        if (locate_place(read, place) && p == 0) {
            const char *quote = place->column[0] != '\0' ? "\"" : "";
            error_describe(error, error->kind, error->code, "Row %zu%s%s%s%s: %s", place->row,
                           quote[0] != '\0' ? ", column " : "", quote, place->column, quote,
                           place->message);
        }
    }
}

json_t *sheet_list_to_json(const SheetList *read) {
    json_t *rows = json_array();
    json_t *others = json_array();
    for (size_t row = read->header + 1; row < read->sheet->row_count; row++) {
        json_array_append_new(read->rows[json_array_size(rows)] == row ? rows : others,
                              json_integer((json_int_t)sheet_row_number(read->sheet, row)));
    }
    json_t *columns = json_object();
    json_t *unread = json_array();
    for (size_t column = 0; column < sheet_row_width(read->sheet, read->header); column++) {
        const char *heading = sheet_text(read->sheet, read->header, column);
        size_t c = reader_of(read, column);
        if (c != NOT_FOUND) {
            json_object_set_new(columns, read->form->columns[c].field, text_to_json(heading));
        } else if (heading[0] != '\0') {
            json_array_append_new(unread, text_to_json(heading));
        }
    }
    return json_pack("{sO so so so so}", "items", read->items, "rows", rows, "unread_rows", others,
                     "columns", columns, "unread_columns", unread);
}

void sheet_list_free(SheetList *read) {
    json_decref(read->request);
    grid_file_free(&read->file);
    arena_free(&read->arena);
}
