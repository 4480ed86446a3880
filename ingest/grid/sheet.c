#include "ingest/grid/sheet.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum {
    ASCII_DELETE = 0x7F,
    LONGEST_COMPOSED = 256,
    EVIDENCE_ENOUGH = 1000, /* numbers with a decimal mark, after which the sheet's is plain */
};

/* The top bit of a cell marks a typed number. The text at offset 0 is empty. */
static const uint32_t TYPED_NUMBER = UINT32_C(1) << 31U;

/* No-break spaces, the zero-width space, direction marks, and a byte-order mark left by joining
 * files. */
static const char *const INVISIBLES[] = {"\u00A0", "\u202F", "\u3000", "\u200B",
                                         "\u200E", "\u200F", "\uFEFF"};

size_t sheet_row_width(const Sheet *sheet, size_t row) {
    if (row >= sheet->row_count) {
        return 0;
    }
    size_t end = row + 1 < sheet->row_count ? sheet->rows[row + 1].first_cell : sheet->cell_count;
    return end - sheet->rows[row].first_cell;
}

size_t sheet_row_number(const Sheet *sheet, size_t row) {
    return row < sheet->row_count ? sheet->rows[row].number : 0;
}

size_t sheet_row_fields(const Sheet *sheet, size_t row) {
    return row < sheet->row_count ? sheet->rows[row].fields : 0;
}

Cell sheet_cell(const Sheet *sheet, size_t row, size_t column) {
    if (column >= sheet_row_width(sheet, row)) {
        return (Cell){"", sheet->mark};
    }
    uint32_t cell = sheet->cells[sheet->rows[row].first_cell + column];
    return (Cell){
        .text = sheet->text + (cell & ~TYPED_NUMBER),
        .mark = (cell & TYPED_NUMBER) != 0 ? MARK_POINT : sheet->mark,
    };
}

const char *sheet_text(const Sheet *sheet, size_t row, size_t column) {
    return sheet_cell(sheet, row, column).text;
}

static bool is_blank(char byte) {
    return (unsigned char)byte <= ' ' || byte == ASCII_DELETE;
}

static bool is_ascii(char byte) {
    return (unsigned char)byte <= ASCII_DELETE;
}

/* The bytes of a character that shows nothing, at one end of the text; else 0. */
static size_t blank_at_end(const char *text, size_t length, bool at_start) {
    if (length == 0) {
        return 0;
    }
    char outermost = text[at_start ? 0 : length - 1];
    if (is_ascii(outermost)) {
        return is_blank(outermost) ? 1 : 0;
    }
    for (size_t i = 0; i < COUNT_OF(INVISIBLES); i++) {
        size_t size = strlen(INVISIBLES[i]);
        if (size <= length &&
            memcmp(at_start ? text : text + length - size, INVISIBLES[i], size) == 0) {
            return size;
        }
    }
    return 0;
}

static const char *trim(const char *text, size_t *length) {
    for (size_t blank = 0; (blank = blank_at_end(text, *length, true)) > 0;) {
        text += blank;
        *length -= blank;
    }
    for (size_t blank = 0; (blank = blank_at_end(text, *length, false)) > 0;) {
        *length -= blank;
    }
    return text;
}

/* Joins accents to their letters, in place. Long texts are notes, which nothing compares. */
static size_t compose_accents(char *text, size_t length) {

    if (length > LONGEST_COMPOSED) {
        return length;
    }
    char *composed = (char *)utf8proc_NFC((const utf8proc_uint8_t *)text);
    if (composed != NULL && strlen(composed) <= length) {
        length = strlen(composed);
        memcpy(text, composed, length + 1);
    }
    free(composed);
    return length;
}

/* Returns the offset of the copy, in which control characters are spaces. */
static uint32_t store_text(Sheet *sheet, const char *text, size_t length) {
    size_t offset = sheet->text_size > 0 ? sheet->text_size : 1;
    sheet->text = grow(sheet->text, &sheet->text_capacity, offset + length + 1, 1);
    sheet->text[0] = '\0';

    char *copy = sheet->text + offset;
    bool all_ascii = true;
    for (size_t i = 0; i < length; i++) {
        copy[i] = (char)(is_blank(text[i]) ? ' ' : text[i]);
        all_ascii = all_ascii && is_ascii(text[i]);
    }
    copy[length] = '\0';
    sheet->text_size = offset + (all_ascii ? length : compose_accents(copy, length)) + 1;
    return (uint32_t)offset;
}

static void add_row(Sheet *sheet, size_t number) {
    sheet->rows = grow(sheet->rows, &sheet->row_capacity, sheet->row_count + 1, sizeof(SheetRow));
    sheet->rows[sheet->row_count++] = (SheetRow){
        .first_cell = (uint32_t)sheet->cell_count,
        .number = (uint32_t)number,
    };
}

bool sheet_add_cell(Sheet *sheet, size_t row_number, size_t column, const char *text, size_t length,
                    bool is_number) {
    text = trim(text, &length);
    if (length == 0) {
        return true;
    }
    if (sheet->row_count == 0 || row_number > sheet_row_number(sheet, sheet->row_count - 1)) {
        add_row(sheet, row_number);
    }
    const SheetRow *row = &sheet->rows[sheet->row_count - 1];
    size_t position = row->first_cell + column;
    if (row_number < row->number || position < sheet->cell_count) {
        return false;
    }

    sheet->cells = grow(sheet->cells, &sheet->cell_capacity, position + 1, sizeof(uint32_t));
    while (sheet->cell_count < position) {
        sheet->cells[sheet->cell_count++] = 0;
    }
    uint32_t type = is_number ? TYPED_NUMBER : 0;
    sheet->cells[sheet->cell_count++] = store_text(sheet, text, length) | type;
    if (column >= sheet->column_count) {
        sheet->column_count = column + 1;
    }
    return true;
}

const char *text_as_cell(const char *text, Arena *arena) {
    Sheet sheet = {0};
    sheet_add_cell(&sheet, 1, 0, text, strlen(text), false);
    const char *kept =
        sheet.row_count > 0 ? arena_format(arena, "%s", sheet_text(&sheet, 0, 0)) : NULL;
    sheet_free(&sheet);
    return kept;
}

void sheet_end_line(Sheet *sheet, size_t row_number, size_t fields) {
    if (sheet->row_count > 0 && sheet->rows[sheet->row_count - 1].number == row_number) {
        sheet->rows[sheet->row_count - 1].fields = (uint32_t)fields;
    }
}

void sheet_raise_last_row(Sheet *sheet) {
    size_t last = sheet->row_count - 1;
    size_t width = sheet_row_width(sheet, last);
    uint32_t *raised = allocate(width, sizeof(uint32_t));
    memcpy(raised, sheet->cells + sheet->rows[last].first_cell, width * sizeof(uint32_t));
    memmove(sheet->cells + width, sheet->cells, (sheet->cell_count - width) * sizeof(uint32_t));
    memcpy(sheet->cells, raised, width * sizeof(uint32_t));
    free(raised);
    for (size_t row = last; row > 0; row--) {
        sheet->rows[row] = sheet->rows[row - 1];
        sheet->rows[row].first_cell += (uint32_t)width;
    }
    sheet->rows[0] = (SheetRow){.number = 1};
}

void sheet_rename_columns(Sheet *sheet, size_t row, const char *const *names) {
    sheet->row_count -= row;
    memmove(sheet->rows, sheet->rows + row, sheet->row_count * sizeof(SheetRow));
    sheet->given_headings = allocate(sheet->column_count, sizeof(uint32_t));
    uint32_t *headings = sheet->cells + sheet->rows[0].first_cell;
    for (size_t column = 0; column < sheet_row_width(sheet, 0); column++) {
        const char *name = names[column];
        sheet->given_headings[column] = headings[column] & ~TYPED_NUMBER;
        headings[column] = name != NULL ? store_text(sheet, name, strlen(name)) : 0;
    }
}

void sheet_set_text(Sheet *sheet, size_t row, size_t column, const char *text) {
    sheet->cells[sheet->rows[row].first_cell + column] = store_text(sheet, text, strlen(text));
}

void sheet_drop_rows(Sheet *sheet, const bool *goes) {
    size_t rows = 0;
    size_t cells = 0;
    for (size_t row = 0; row < sheet->row_count; row++) {
        size_t width = sheet_row_width(sheet, row);
        SheetRow kept = sheet->rows[row];
        if (!goes[row]) {
            memmove(sheet->cells + cells, sheet->cells + kept.first_cell, width * sizeof(uint32_t));
            kept.first_cell = (uint32_t)cells;
            sheet->rows[rows++] = kept;
            cells += width;
        }
    }
    sheet->row_count = rows;
    sheet->cell_count = cells;
}

const char *sheet_given_heading(const Sheet *sheet, size_t row, size_t column) {
    bool is_renamed = sheet->given_headings != NULL && column < sheet->column_count;
    return is_renamed ? sheet->text + sheet->given_headings[column]
                      : sheet_text(sheet, row, column);
}

void sheet_copy_down(Sheet *sheet, size_t row, size_t column) {
    if (column < sheet_row_width(sheet, row) && column < sheet_row_width(sheet, row - 1)) {
        sheet->cells[sheet->rows[row].first_cell + column] =
            sheet->cells[sheet->rows[row - 1].first_cell + column];
    }
}

void sheet_settle_mark(Sheet *sheet) {
    size_t points = 0;
    size_t commas = 0;
    for (size_t i = 0; i < sheet->cell_count && points + commas < EVIDENCE_ENOUGH; i++) {
        if ((sheet->cells[i] & TYPED_NUMBER) == 0) {
            DecimalMark mark = cell_evident_mark(sheet->text + sheet->cells[i]);
            points += mark == MARK_POINT;
            commas += mark == MARK_COMMA;
        }
    }
    if (points == 0 && commas == 0 && sheet->delimiter == ';') {
        sheet->mark = MARK_UNKNOWN;
    } else {
        sheet->mark = commas > points ? MARK_COMMA : MARK_POINT;
    }
}

void sheet_free(Sheet *sheet) {
    free(sheet->given_headings);
    free(sheet->rows);
    free(sheet->cells);
    free(sheet->text);
    *sheet = (Sheet){0};
}

size_t sheet_filled_cells(const Sheet *sheet, size_t row) {
    size_t filled = 0;
    for (size_t column = 0; column < sheet_row_width(sheet, row); column++) {
        filled += sheet_text(sheet, row, column)[0] != '\0';
    }
    return filled;
}
