#include "server/exports/csv.h"

#include "base/memory.h"
#include "server/json/text.h"

#include <string.h>

static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF";
static const char FORMULA_STARTS[] = "=+-@\t\r";
/* The semicolon and the tab split cells in some spreadsheets. */
static const char NEEDS_QUOTES[] = ",\"\r\n;\t";

enum {
    MARK_SIZE = sizeof BYTE_ORDER_MARK - 1,
    LAST_ASCII = 0x7F,
};

typedef struct {
    char *bytes;
    size_t size;
    size_t capacity;
    bool beyond_ascii;
} Output;

static void put_byte(Output *out, char byte) {
    out->bytes = grow(out->bytes, &out->capacity, out->size + 2, 1);
    out->bytes[out->size++] = byte;
    out->bytes[out->size] = '\0';
    out->beyond_ascii |= (unsigned char)byte > LAST_ASCII;
}

static void put_raw(Output *out, const char *text) {
    for (; *text != '\0'; text++) {
        put_byte(out, *text);
    }
}

static bool looks_like_formula(const char *text) {
    char first = text[strspn(text, " ")];
    return first != '\0' && strchr(FORMULA_STARTS, first) != NULL;
}

static void put_text(Output *out, const char *text) {
    const char *quote = strpbrk(text, NEEDS_QUOTES) == NULL ? "" : "\"";
    put_raw(out, quote);
    put_raw(out, looks_like_formula(text) ? "'" : "");
    for (; *text != '\0'; text++) {
        put_raw(out, *text == '"' ? "\"" : "");
        put_byte(out, *text);
    }
    put_raw(out, quote);
}

static void put_cell(Output *out, const json_t *cell) {
    if (json_is_string(cell)) {
        put_text(out, json_string_value(cell));
    } else if (json_is_number(cell)) {
        put_raw(out, figure_exact(json_number_value(cell)).text);
    } else if (json_is_boolean(cell)) {
        put_raw(out, json_is_true(cell) ? "true" : "false");
    }
}

/* The headings, where `row` is NULL. */
static void put_line(Output *out, const Tabular *table, const json_t *row) {
    const char *separator = "";
    const char *heading;
    json_t *unused;
    json_object_foreach(table->columns, heading, unused) {
        put_raw(out, separator);
        separator = ",";
        if (row == NULL) {
            put_text(out, heading);
        } else {
            put_cell(out, json_object_get(row, heading));
        }
    }
    put_byte(out, '\n');
}

char *tabular_to_csv(const Tabular *table, size_t *size) {
    Output out = {0};
    put_raw(&out, BYTE_ORDER_MARK);
    out.beyond_ascii = false;

    put_line(&out, table, NULL);
    for (size_t i = 0; i < json_array_size(table->rows); i++) {
        put_line(&out, table, json_array_get(table->rows, i));
    }

    if (!out.beyond_ascii) {
        out.size -= MARK_SIZE;
        memmove(out.bytes, out.bytes + MARK_SIZE, out.size + 1);
    }
    *size = out.size;
    return out.bytes;
}

void reply_csv(Reply *reply, const Tabular *table, const char *filename) {
    size_t size = 0;
    char *text = tabular_to_csv(table, &size);
    reply_bytes(reply, MEDIA_TYPE_CSV, text, size);
    reply_download(reply, filename);
}
