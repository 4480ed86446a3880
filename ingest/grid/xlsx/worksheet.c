#include "ingest/grid/xlsx/xlsx.h"

#include <utf8proc.h>

enum {
    ESCAPE_DIGITS = 4,
    ESCAPE_LENGTH = sizeof "_x000D_" - 1,
    HEXADECIMAL = 16,
    LETTER_COUNT = 26,
    LAST_ROW_NUMBER = 1 << 24, /* of the largest sheet that a spreadsheet makes */
};

typedef struct {
    Package *package;
    WorkbookParts *parts;
    GridFile *file;

    size_t row_number;
    size_t next_column; /* rows and cells need not say where they are */

    /* The cell being read. */
    size_t column;
    char type; /* n for a number, s for a shared string's, b for a boolean, and t for any text */
    size_t style;
    bool has_formula;
    bool in_value;
    bool in_phonetics; /* a guide to pronunciation, which the cell does not show */
    Gathered value;
} Reading;

/* The character of an escape such as "_x000D_", or -1. */
static utf8proc_int32_t escaped_character(const char *text, size_t left) {
    bool is_escape = left >= ESCAPE_LENGTH && text[0] == '_' && text[1] == 'x' &&
                     text[ESCAPE_LENGTH - 1] == '_' &&
                     strspn(text + 2, "0123456789ABCDEFabcdef") == ESCAPE_DIGITS;
    if (!is_escape) {
        return -1;
    }
    utf8proc_int32_t character = (utf8proc_int32_t)strtol(text + 2, NULL, HEXADECIMAL);
    return character >= ' ' && utf8proc_codepoint_valid(character) ? character : ' ';
}

static void unescape(Gathered *gathered) {
    size_t kept = 0;
    for (size_t at = 0; at < gathered->size;) {
        utf8proc_int32_t character = escaped_character(gathered->bytes + at, gathered->size - at);
        if (character < 0) {
            gathered->bytes[kept++] = gathered->bytes[at++];
        } else {
            kept += (size_t)utf8proc_encode_char(character, (uint8_t *)gathered->bytes + kept);
            at += ESCAPE_LENGTH;
        }
    }
    gathered->size = kept;
    gathered_append(gathered, "", 0);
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
    const char *type = xml_attribute(attributes, "t");
    reading->type = (char)(type[0] == '\0' ? 'n' : type[1] == '\0' ? type[0] : 't');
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
    const WorkbookParts *parts = reading->parts;
    if (number >= parts->string_count) {
        package_refuse(reading->package, "a cell refers to text that it does not hold");
        return;
    }
    size_t start = number > 0 ? parts->string_ends[number - 1] : 0;
    size_t length = parts->string_ends[number] - start;
    /* One long text can fill any number of cells, so each use counts as unpacked. */
    if (package_count(reading->package, length)) {
        add(reading, parts->strings.bytes + start, length, false);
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
        return reading->type == 'n';
    }
    return reading->parts->awaits_calculation && strcmp(reading->value.bytes, "0") == 0;
}

static void end_cell(Reading *reading) {
    if (reading->has_formula && was_never_calculated(reading)) {
        add_words(reading, "=(a formula that was never calculated)");
    } else if (reading->value.size == 0) {
        return;
    } else if (reading->type == 'n') {
        add_number(reading);
    } else if (reading->type == 's') {
        add_shared(reading);
    } else if (reading->type == 'b') {
        add_words(reading, reading->value.bytes[0] == '1' ? "TRUE" : "FALSE");
    } else {
        unescape(&reading->value);
        add_words(reading, reading->value.bytes);
    }
}

static void end_shared(Reading *reading) {
    WorkbookParts *parts = reading->parts;
    unescape(&reading->value);
    gathered_append(&parts->strings, reading->value.bytes, reading->value.size);
    parts->string_ends = grow(parts->string_ends, &parts->string_capacity, parts->string_count + 1,
                              sizeof(uint32_t));
    parts->string_ends[parts->string_count++] = (uint32_t)parts->strings.size;
    reading->value.size = 0;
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
    if (is_named(name, 'c') && reading->file != NULL) {
        end_cell(reading);
    } else if (strcmp(name, "si") == 0) {
        end_shared(reading);
    }
}

static void on_text(void *context, const char *text, size_t length) {
    Reading *reading = context;
    if (reading->in_value) {
        gathered_append(&reading->value, text, length);
    }
}

bool worksheet_read(Package *package, const char *part, WorkbookParts *parts, GridFile *file) {
    static const XmlVisitor VISITOR = {on_start, on_end, on_text};
    Reading reading = {.package = package, .parts = parts, .file = file};
    bool read = package_read(package, part, &VISITOR, &reading);
    free(reading.value.bytes);
    return read;
}
