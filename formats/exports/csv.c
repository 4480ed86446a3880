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

static bool looks_like_formula(const char *text) {
    char first = text[strspn(text, " ")];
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

/* The headings, where `row` is NULL. */
static void put_line(Buffer *out, const Tabular *table, const json_t *row) {
    const char *separator = "";
    const char *heading;
    json_t *unused;
    json_object_foreach(table->columns, heading, unused) {
        buffer_add_text(out, separator);
        separator = ",";
        if (row == NULL) {
            put_text(out, heading);
        } else {
            put_cell(out, json_object_get(row, heading));
        }
    }
    buffer_add_text(out, "\n");
}

static bool is_ascii(const Buffer *text) {
    for (size_t i = 0; i < text->size; i++) {
        if ((unsigned char)text->bytes[i] > LAST_ASCII) {
            return false;
        }
    }
    return true;
}

Buffer tabular_to_csv(const Tabular *table) {
    Buffer lines = {0};
    put_line(&lines, table, NULL);
    for (size_t i = 0; i < json_array_size(table->rows); i++) {
        put_line(&lines, table, json_array_get(table->rows, i));
    }

    Buffer file = {0};
    buffer_add_text(&file, is_ascii(&lines) ? "" : BYTE_ORDER_MARK);
    buffer_add(&file, lines.bytes, lines.size);
    buffer_free(&lines);
    return file;
}
