/* The tables of a web page, which is what some agencies send under the name of a workbook.
 *
 * Each table is read apart. One inside another's cell is then taken as a reader would see it: as
 * more rows, if it lies under the other's columns; as the cell's text, if it is one row or one
 * column; and otherwise as a sheet of its own, which a page's layout only holds. */
#include "ingest/grid/building.h"

#include <libxml/HTMLparser.h>
#include <libxml/parserInternals.h>
#include <pthread.h>

enum {
    DEEPEST_NESTING = 256,
};

typedef struct OpenTable {
    struct OpenTable *outer;
    GridFile grid; /* of one sheet */
    size_t row_number;
    size_t column;
    bool in_cell;
    size_t columns_spanned;
    size_t *last_row_spanned; /* by a cell above, in each column so far */
    size_t column_count;
    size_t column_capacity;
    Gathered text;
} OpenTable;

typedef struct {
    GridFile *file;
    Error *error;
    htmlParserCtxtPtr parser;
    size_t depth;
    OpenTable *table; /* the innermost, or NULL */
} Reading;

static bool is(const xmlChar *name, const char *other) {
    return strcmp((const char *)name, other) == 0;
}

static size_t span_of(const xmlChar **attributes, const char *name) {
    for (; attributes != NULL && attributes[0] != NULL; attributes += 2) {
        if (is(attributes[0], name) && attributes[1] != NULL) {
            size_t span = strtoul((const char *)attributes[1], NULL, DECIMAL_BASE);
            return span > 0 && span <= GRID_MAX_COLUMNS ? span : 1;
        }
    }
    return 1;
}

/* The limits are the whole file's, so the table that is read counts all the others. */
static void turn_to(Reading *reading, OpenTable *table) {
    reading->table = table;
    if (table != NULL) {
        table->grid.earlier_rows = reading->file->earlier_rows;
        table->grid.earlier_cells = reading->file->earlier_cells;
        table->grid.earlier_text = reading->file->earlier_text;
        grid_count_last_sheet(&table->grid, reading->file);
        for (const OpenTable *outer = table->outer; outer != NULL; outer = outer->outer) {
            grid_count_last_sheet(&table->grid, &outer->grid);
        }
    }
}

static void start_table(Reading *reading) {
    OpenTable *table = allocate(1, sizeof *table);
    table->outer = reading->table;
    grid_add_sheet(&table->grid, "", reading->error);
    turn_to(reading, table);
}

static void start_cell(OpenTable *table, const xmlChar **attributes) {
    while (table->column < table->column_count &&
           table->last_row_spanned[table->column] >= table->row_number) {
        table->column++;
    }
    table->in_cell = true;
    table->text.size = 0;
    table->columns_spanned = span_of(attributes, "colspan");
    size_t end = table->column + table->columns_spanned;
    for (size_t column = table->column; column < end && column < GRID_MAX_COLUMNS; column++) {
        table->column_count += column == table->column_count;
        table->last_row_spanned = grow(table->last_row_spanned, &table->column_capacity,
                                       table->column_count, sizeof(size_t));
        table->last_row_spanned[column] = table->row_number + span_of(attributes, "rowspan") - 1;
    }
}

/* As a browser shows it: any run of white space is one space. */
static void on_text(void *context, const xmlChar *text, int length) {
    OpenTable *table = ((Reading *)context)->table;
    for (int i = 0; table != NULL && table->in_cell && i < length; i++) {
        Gathered *cell = &table->text;
        if (text[i] > ' ') {
            gathered_append(cell, (const char *)text + i, 1);
        } else if (cell->size > 0 && cell->bytes[cell->size - 1] != ' ') {
            gathered_append(cell, " ", 1);
        }
    }
}

static bool lies_under(const Sheet *inner, const OpenTable *outer) {
    bool has_room = outer->column == 0 || inner->column_count <= outer->columns_spanned;
    return has_room && inner->column_count > 1 &&
           outer->column + inner->column_count <= outer->grid.sheets->column_count;
}

static void take_as_rows(const Sheet *inner, OpenTable *outer, Error *error) {
    for (size_t row = 0; row < inner->row_count; row++) {
        for (size_t column = 0; column < sheet_row_width(inner, row) && !error_is_set(error);
             column++) {
            const char *text = sheet_text(inner, row, column);
            grid_add_cell(&outer->grid, outer->row_number, outer->column + column, text,
                          strlen(text), false, error);
        }
        outer->row_number++;
    }
    /* What stands beside several rows belongs to none of them. */
    outer->row_number -= inner->row_count == 1;
    outer->column +=
        inner->column_count > outer->columns_spanned ? inner->column_count : outer->columns_spanned;
    outer->in_cell = false;
}

/* Semicolons keep two numbers from being read as one. */
static void take_as_text(const Sheet *inner, OpenTable *outer) {
    for (size_t row = 0; row < inner->row_count; row++) {
        for (size_t column = 0; column < sheet_row_width(inner, row); column++) {
            const char *text = sheet_text(inner, row, column);
            if (text[0] != '\0' && outer->text.size > 0) {
                gathered_append(&outer->text, "; ", 2);
            }
            gathered_append(&outer->text, text, strlen(text));
        }
    }
}

static void end_table(Reading *reading) {
    OpenTable *table = reading->table;
    OpenTable *outer = table->outer;
    Sheet *sheet = table->grid.sheets;
    bool is_in_cell = outer != NULL && outer->in_cell;
    if (is_in_cell && lies_under(sheet, outer)) {
        take_as_rows(sheet, outer, reading->error);
    } else if (is_in_cell && (sheet->row_count <= 1 || sheet->column_count == 1)) {
        take_as_text(sheet, outer);
    } else if (!error_is_set(reading->error)) {
        Sheet *own = grid_add_sheet(reading->file, "", reading->error);
        if (own != NULL) {
            *own = *sheet;
            *sheet = (Sheet){0};
        }
    }
    turn_to(reading, outer);
    grid_file_free(&table->grid);
    free(table->last_row_spanned);
    free(table->text.bytes);
    free(table);
}

static void on_start(void *context, const xmlChar *name, const xmlChar **attributes) {
    Reading *reading = context;
    OpenTable *table = reading->table;
    if (++reading->depth > DEEPEST_NESTING) {
        grid_refuse_size(reading->error, DEEPEST_NESTING, "levels of nesting");
    }
    if (error_is_set(reading->error)) {
        xmlStopParser(reading->parser);
    } else if (is(name, "table")) {
        start_table(reading);
    } else if (is(name, "tr") && table != NULL) {
        table->row_number++;
        table->column = 0;
    } else if ((is(name, "td") || is(name, "th")) && table != NULL && table->row_number > 0) {
        start_cell(table, attributes);
    } else if (is(name, "br") || is(name, "p") || is(name, "div") || is(name, "sup")) {
        on_text(reading, (const xmlChar *)" ", 1);
    }
}

static void on_end(void *context, const xmlChar *name) {
    Reading *reading = context;
    OpenTable *table = reading->table;
    reading->depth -= reading->depth > 0;
    if (table == NULL || error_is_set(reading->error)) {
        return;
    }
    if (is(name, "table")) {
        end_table(reading);
    } else if ((is(name, "td") || is(name, "th")) && table->in_cell) {
        grid_add_cell(&table->grid, table->row_number, table->column, table->text.bytes,
                      table->text.size, false, reading->error);
        table->column += table->columns_spanned;
        table->in_cell = false;
    }
}

static void on_script(void *context, const xmlChar *text, int length) {
    (void)context;
    (void)text;
    (void)length;
}

bool html_read(const char *text, size_t size, GridFile *file, Error *error) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, xmlInitParser);
    htmlParserCtxtPtr parser = htmlCreateMemoryParserCtxt(text, (int)size);
    if (parser == NULL) {
        return FAIL(error, ERROR_BUSY, "out_of_memory", "There is no memory to read the page.");
    }
    Reading reading = {.file = file, .error = error, .parser = parser};
    *parser->sax = (htmlSAXHandler){
        .startElement = on_start,
        .endElement = on_end,
        .characters = on_text,
        .ignorableWhitespace = on_text,
        .cdataBlock = on_script,
    };
    parser->userData = &reading;
    htmlCtxtUseOptions(parser, HTML_PARSE_NONET | HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING |
                                   HTML_PARSE_IGNORE_ENC);
    xmlSwitchEncoding(parser, XML_CHAR_ENCODING_UTF8);
    htmlParseDocument(parser);
    htmlFreeParserCtxt(parser);
    while (reading.table != NULL) {
        end_table(&reading);
    }
    return !error_is_set(error);
}
