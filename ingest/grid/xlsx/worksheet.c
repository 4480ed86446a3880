#include "ingest/grid/xlsx/worksheet.h"

#include "ingest/grid/building.h"

#include <stdlib.h>
#include <string.h>

enum {
    DECIMAL_BASE = 10,
    LETTER_COUNT = 26,
    LAST_ROW_NUMBER = 1 << 24, /* of the largest sheet that a spreadsheet makes */
};

typedef enum {
    STORED_NUMBER,
    STORED_SHARED, /* the number of a shared string */
    STORED_BOOLEAN,
    STORED_TEXT,
} Stored;

typedef struct {
    Package *package;
    const WorkbookParts *parts;
    GridFile *file;

    size_t row_number;
    size_t next_column; /* rows and cells need not say where they are */

    /* The cell being read. */
    size_t column;
    Stored stored;
    size_t style;
    bool has_formula;
    bool in_value;
    bool in_phonetics; /* a guide to pronunciation, which the cell does not show */
    Gathered value;
} Reading;

static Stored stored_as(const char *type) {
    if (type[0] == '\0' || strcmp(type, "n") == 0) {
        return STORED_NUMBER;
    }
    if (strcmp(type, "s") == 0) {
        return STORED_SHARED;
    }
    return strcmp(type, "b") == 0 ? STORED_BOOLEAN : STORED_TEXT;
}

/* "AB12" is in column 28, counting from 1. 0 without letters. */
static size_t column_number(const char *reference) {
    size_t number = 0;
    for (; *reference >= 'A' && *reference <= 'Z' && number <= GRID_MAX_COLUMNS; reference++) {
        number = number * LETTER_COUNT + (size_t)(*reference - 'A' + 1);
    }
    return number;
}

static void start_row(Reading *reading, const char **attributes) {
    size_t number = strtoul(xml_attribute(attributes, "r"), NULL, DECIMAL_BASE);
    reading->row_number = number > 0 ? number : reading->row_number + 1;
    reading->next_column = 0;
    if (reading->row_number > LAST_ROW_NUMBER) {
        package_refuse(reading->package, "a row's number is out of range");
    }
}

static void start_cell(Reading *reading, const char **attributes) {
    size_t number = column_number(xml_attribute(attributes, "r"));
    reading->column = number > 0 ? number - 1 : reading->next_column;
    reading->next_column = reading->column + 1;
    reading->stored = stored_as(xml_attribute(attributes, "t"));
    reading->style = strtoul(xml_attribute(attributes, "s"), NULL, DECIMAL_BASE);
    reading->has_formula = false;
    reading->value.size = 0;
}

static void add(Reading *reading, const char *text, size_t length, bool is_number) {
    grid_add_cell(reading->file, reading->row_number, reading->column, text, length, is_number,
                  reading->package->error);
}

static void add_words(Reading *reading, const char *text) {
    add(reading, text, strlen(text), false);
}

static void add_shared(Reading *reading) {
    size_t number = strtoul(reading->value.bytes, NULL, DECIMAL_BASE);
    size_t length = 0;
    const char *text = shared_string(&reading->parts->strings, number, &length);
    if (text == NULL) {
        package_refuse(reading->package, "a cell refers to text that it does not hold");
        return;
    }
    /* One long text can fill any number of cells, so each use counts as unpacked. */
    if (package_count(reading->package, length)) {
        add(reading, text, length, false);
    }
}

static void add_number(Reading *reading) {
    Figure shown = styles_show(&reading->parts->styles, reading->style, reading->value.bytes);
    const char *text = shown.text[0] != '\0' ? shown.text : reading->value.bytes;
    add(reading, text, strlen(text), true);
}

/* A program that writes formulas and does not work them out leaves nothing, or a 0. */
static bool was_never_calculated(const Reading *reading) {
    if (reading->value.size == 0) {
        return reading->stored == STORED_NUMBER;
    }
    return reading->parts->awaits_calculation && strcmp(reading->value.bytes, "0") == 0;
}

static void end_cell(Reading *reading) {
    if (reading->has_formula && was_never_calculated(reading)) {
        add_words(reading, "=(a formula that was never calculated)");
        return;
    }
    if (reading->value.size == 0) {
        return;
    }
    switch (reading->stored) {
    case STORED_NUMBER:
        add_number(reading);
        break;
    case STORED_SHARED:
        add_shared(reading);
        break;
    case STORED_BOOLEAN:
        add_words(reading, reading->value.bytes[0] == '1' ? "TRUE" : "FALSE");
        break;
    case STORED_TEXT:
        gathered_unescape(&reading->value, 0);
        add_words(reading, reading->value.bytes);
        break;
    }
}

static bool is_named(const char *name, char letter) {
    return name[0] == letter && name[1] == '\0';
}

static void on_start(void *context, const char *name, const char **attributes) {
    Reading *reading = context;
    reading->in_phonetics = reading->in_phonetics || strcmp(name, "rPh") == 0;
    reading->in_value = is_named(name, 'v') || (is_named(name, 't') && !reading->in_phonetics);
    if (is_named(name, 'c')) {
        start_cell(reading, attributes);
    } else if (is_named(name, 'f')) {
        reading->has_formula = true;
    } else if (is_named(name, 'v') || strcmp(name, "is") == 0) {
        reading->value.size = 0; /* some writers give a cell both */
    } else if (strcmp(name, "row") == 0) {
        start_row(reading, attributes);
    }
}

static void on_end(void *context, const char *name) {
    Reading *reading = context;
    reading->in_value = false;
    reading->in_phonetics = reading->in_phonetics && strcmp(name, "rPh") != 0;
    if (is_named(name, 'c')) {
        end_cell(reading);
    }
}

static void on_text(void *context, const char *text, size_t length) {
    Reading *reading = context;
    if (reading->in_value) {
        gathered_append(&reading->value, text, length);
    }
}

bool worksheet_read(Package *package, const char *part, const WorkbookParts *parts,
                    GridFile *file) {
    static const XmlVisitor VISITOR = {on_start, on_end, on_text};
    Reading reading = {.package = package, .parts = parts, .file = file};
    bool read = package_read(package, part, &VISITOR, &reading);
    free(reading.value.bytes);
    return read;
}
