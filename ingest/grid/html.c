/* The tables of a web page, which is what some agencies send under the name of a workbook. */
#include "ingest/grid/formats.h"

#include "ingest/grid/building.h"
#include "ingest/grid/limits.h"
#include "ingest/grid/xlsx/shared_strings.h"

#include <libxml/HTMLparser.h>
#include <libxml/parserInternals.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum {
    DECIMAL_BASE = 10,
    DEEPEST_NESTING = 256,
};

typedef struct {
    GridFile *file;
    Error *error;
    htmlParserCtxtPtr parser;
    size_t depth;
    size_t row_number;
    size_t column;
    bool in_cell;
    size_t columns_spanned;
    size_t last_row_spanned[GRID_MAX_COLUMNS]; /* by a cell above, in each column */
    Gathered text;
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

static void start_table(Reading *reading) {
    reading->row_number = 0;
    reading->in_cell = false;
    memset(reading->last_row_spanned, 0, sizeof reading->last_row_spanned);
    grid_add_sheet(reading->file, "", reading->error);
}

static void start_cell(Reading *reading, const xmlChar **attributes) {
    size_t *spanned = reading->last_row_spanned;
    while (reading->column < GRID_MAX_COLUMNS && spanned[reading->column] >= reading->row_number) {
        reading->column++;
    }
    reading->in_cell = true;
    reading->text.size = 0;
    reading->columns_spanned = span_of(attributes, "colspan");
    size_t end = reading->column + reading->columns_spanned;
    for (size_t column = reading->column; column < end && column < GRID_MAX_COLUMNS; column++) {
        spanned[column] = reading->row_number + span_of(attributes, "rowspan") - 1;
    }
}

/* As a browser shows it: any run of white space is one space. */
static void on_text(void *context, const xmlChar *text, int length) {
    Reading *reading = context;
    for (int i = 0; reading->in_cell && i < length; i++) {
        Gathered *cell = &reading->text;
        if (text[i] > ' ') {
            gathered_append(cell, (const char *)text + i, 1);
        } else if (cell->size > 0 && cell->bytes[cell->size - 1] != ' ') {
            gathered_append(cell, " ", 1);
        }
    }
}

static void on_start(void *context, const xmlChar *name, const xmlChar **attributes) {
    Reading *reading = context;
    if (++reading->depth > DEEPEST_NESTING) {
        grid_refuse_size(reading->error, DEEPEST_NESTING, "levels of nesting");
    }
    if (error_is_set(reading->error)) {
        xmlStopParser(reading->parser);
    } else if (is(name, "table")) {
        start_table(reading);
    } else if (is(name, "tr") && reading->file->sheet_count > 0) {
        reading->row_number++;
        reading->column = 0;
    } else if ((is(name, "td") || is(name, "th")) && reading->row_number > 0) {
        start_cell(reading, attributes);
    } else if (is(name, "br") || is(name, "p") || is(name, "div") || is(name, "sup")) {
        on_text(reading, (const xmlChar *)" ", 1);
    }
}

static void on_end(void *context, const xmlChar *name) {
    Reading *reading = context;
    reading->depth -= reading->depth > 0;
    if ((is(name, "td") || is(name, "th")) && reading->in_cell && !error_is_set(reading->error)) {
        grid_add_cell(reading->file, reading->row_number, reading->column, reading->text.bytes,
                      reading->text.size, false, reading->error);
        reading->column += reading->columns_spanned;
        reading->in_cell = false;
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
    free(reading.text.bytes);
    return !error_is_set(error);
}
