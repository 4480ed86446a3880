#include "formats/exports/csv.h"

#include "formats/json/text.h"

#include <stdbool.h>
#include <string.h>

static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF";
static const char FORMULA_STARTS[] = "=+-@\t\r";
/* The semicolon and the tab split cells in some spreadsheets. */
static const char NEEDS_QUOTES[] = ",\"\r\n;\t";

enum {
    LAST_ASCII = 0x7F
};

/* Text that has such an apostrophe of its own gets a second, since an import takes one away. */
static bool looks_like_formula(const char *text) {
    char first = text[strspn(text, " '")];
    return first != '\0' && strchr(FORMULA_STARTS, first) != NULL;
}

static void put_text(Buffer *out, const char *text) {
    const char *quote = strpbrk(text, NEEDS_QUOTES) == NULL ? "" : "\"";
    buffer_add_text(out, quote);
    buffer_add_text(out, looks_like_formula(text) ? "'" : "");
    for (; *text != '\0'; text++) {
        buffer_add_text(out, *text == '"' ? "\"" : "");
        buffer_add(out, text, 1);
    }
    buffer_add_text(out, quote);
}

static void put_cell(Buffer *out, const json_t *cell) {
    if (json_is_string(cell)) {
        put_text(out, json_string_value(cell));
    } else if (json_is_number(cell)) {
        buffer_add_text(out, figure_exact(json_number_value(cell)).text);
    } else if (json_is_boolean(cell)) {
        buffer_add_text(out, json_is_true(cell) ? "true" : "false");
    }
}

void csv_add_line(Buffer *lines, json_t *cells) {
    for (size_t i = 0; i < json_array_size(cells); i++) {
        buffer_add_text(lines, i == 0 ? "" : ",");
        put_cell(lines, json_array_get(cells, i));
    }
    buffer_add_text(lines, "\n");
    json_decref(cells);
}

static bool is_ascii(const Buffer *text) {
    for (size_t i = 0; i < text->size; i++) {
        if ((unsigned char)text->bytes[i] > LAST_ASCII) {
            return false;
        }
    }
    return true;
}

Buffer csv_finish(Buffer *lines) {
    if (is_ascii(lines)) {
        return *lines;
    }
    Buffer file = {0};
    buffer_add_text(&file, BYTE_ORDER_MARK);
    buffer_add(&file, lines->bytes, lines->size);
    buffer_free(lines);
    return file;
}

/* The headings, where `row` is NULL. */
static json_t *cells_in_order(const Tabular *table, const json_t *row) {
    json_t *cells = json_array();
    const char *heading;
    json_t *unused;
    json_object_foreach(table->columns, heading, unused) {
        json_t *cell =
            row == NULL ? json_string(heading) : json_incref(json_object_get(row, heading));
        json_array_append_new(cells, cell != NULL ? cell : json_null());
    }
    return cells;
}

Buffer tabular_to_csv(const Tabular *table) {
    Buffer lines = {0};
    csv_add_line(&lines, cells_in_order(table, NULL));
    for (size_t i = 0; i < json_array_size(table->rows); i++) {
        csv_add_line(&lines, cells_in_order(table, json_array_get(table->rows, i)));
    }
    return csv_finish(&lines);
}
