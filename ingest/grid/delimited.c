#include "ingest/grid/building.h"

#include "ingest/grid/building.h"
#include <csv.h>
#include <ctype.h>
#include <strings.h>

/* In order of preference: names and numbers hold commas far more often than the others. */
static const char CANDIDATES[] = "\t|;,";

enum {
    CANDIDATE_COUNT = sizeof CANDIDATES - 1,
    COMMA = CANDIDATE_COUNT - 1,
    SAMPLE_LINES = 200,
    CHUNK_BYTES = 64 * 1024, /* a file past a limit is refused within this many more */
};

/* How often each candidate stands outside quotes. */
typedef struct {
    size_t of[CANDIDATE_COUNT];
} LineCounts;

static bool is_between_digits(const char *text, size_t size, size_t at) {
    return at > 0 && at + 1 < size && isdigit((unsigned char)text[at - 1]) &&
           isdigit((unsigned char)text[at + 1]);
}

/* Returns where the next line starts. A quote counts only at the start of a field. */
static size_t count_line(const char *text, size_t size, size_t at, LineCounts *counts) {
    size_t others = 0;
    size_t commas_in_numbers = 0;
    bool quoted = false;
    bool may_quote = true;
    for (; at < size && (quoted || (text[at] != '\n' && text[at] != '\r')); at++) {
        const char *candidate = memchr(CANDIDATES, text[at], CANDIDATE_COUNT);
        if (text[at] == '"' && (quoted || may_quote)) {
            quoted = !quoted;
            may_quote = true;
        } else if (!quoted && candidate != NULL) {
            counts->of[candidate - CANDIDATES]++;
            others += *candidate != ',';
            commas_in_numbers += *candidate == ',' && is_between_digits(text, size, at);
            may_quote = true;
        } else if (text[at] != ' ') {
            may_quote = false;
        }
    }
    /* Among enough other separators, a comma between digits is part of a number. */
    if (2 * others >= counts->of[COMMA]) {
        counts->of[COMMA] -= commas_in_numbers;
    }
    return at + 1;
}

/* The most lines that the candidate splits into the same number of fields. */
static size_t agreeing_lines(const LineCounts *lines, size_t line_count, size_t candidate) {
    size_t most = 0;
    for (size_t i = 0; i < line_count; i++) {
        size_t agreeing = 0;
        for (size_t j = i; j < line_count && lines[i].of[candidate] > 0; j++) {
            agreeing += lines[j].of[candidate] == lines[i].of[candidate];
        }
        most = agreeing > most ? agreeing : most;
    }
    return most;
}

/* The tab, bar, semicolon or comma that splits the most of the first lines evenly. */
static char delimiter_of(const char *text, size_t size) {
    LineCounts lines[SAMPLE_LINES] = {0};
    size_t line_count = 0;
    for (size_t at = 0; at < size && line_count < SAMPLE_LINES;) {
        size_t next = count_line(text, size, at, &lines[line_count]);
        line_count += next > at + 1;
        at = next;
    }

    char best = ',';
    size_t best_lines = 0;
    for (size_t candidate = 0; candidate < CANDIDATE_COUNT; candidate++) {
        size_t agreeing = agreeing_lines(lines, line_count, candidate);
        if (agreeing > best_lines) {
            best = CANDIDATES[candidate];
            best_lines = agreeing;
        }
    }
    return best;
}

typedef struct {
    GridFile *file;
    Sheet *sheet;
    size_t row_number;
    size_t column;
    bool after_return; /* the last line ended in CR, so that a LF next belongs to it */
    bool strict;       /* quotes stand only where RFC 4180 puts them */
    Error *error;
} Splitting;

static bool refuse_open_quote(const Splitting *splitting) {
    error_describe(splitting->error, ERROR_MALFORMED, "damaged_file",
                   "A quotation mark in row %zu is never closed, so the rows below it cannot be "
                   "told apart.",
                   splitting->row_number);
    return FAIL_AT_CELL(splitting->error, splitting->row_number, NULL,
                        "Close or remove the quotation mark in field %zu.", splitting->column + 1);
}

static bool has_line_break(const char *text, size_t length) {
    return memchr(text, '\n', length) != NULL || memchr(text, '\r', length) != NULL;
}

static void on_field(void *text, size_t length, void *context) {
    Splitting *splitting = context;
    if (length > 0 && !error_is_set(splitting->error)) {
        /* Such a field has run on to the opening quote of some later row. */
        if (!splitting->strict && has_line_break(text, length) &&
            memchr(text, '"', length) != NULL) {
            refuse_open_quote(splitting);
            return;
        }
        grid_add_cell(splitting->file, splitting->row_number, splitting->column, text, length,
                      false, splitting->error);
    }
    splitting->column++;
}

static void on_line_end(int character, void *context) {
    Splitting *splitting = context;
    if (character != '\n' || !splitting->after_return || splitting->column > 0) {
        sheet_end_line(splitting->sheet, splitting->row_number++, splitting->column);
    }
    splitting->column = 0;
    splitting->after_return = character == '\r';
}

/* libcsv would trim tabs too, which may be the delimiter. */
static int is_space(unsigned char character) {
    return character == ' ';
}

/* False with no error set if a quote is out of place in strict mode. */
static bool split(const char *text, size_t size, Splitting *splitting) {
    struct csv_parser parser;
    csv_init(&parser, splitting->strict ? CSV_REPALL_NL | CSV_STRICT : CSV_REPALL_NL);
    csv_set_delim(&parser, (unsigned char)splitting->sheet->delimiter);
    csv_set_space_func(&parser, is_space);
    csv_set_blk_size(&parser, CHUNK_BYTES);

    bool going = true;
    for (size_t at = 0; at < size && going; at += CHUNK_BYTES) {
        size_t length = size - at < CHUNK_BYTES ? size - at : CHUNK_BYTES;
        going = csv_parse(&parser, text + at, length, on_field, on_line_end, splitting) == length &&
                !error_is_set(splitting->error);
    }
    csv_set_opts(&parser, CSV_STRICT | CSV_STRICT_FINI);
    if (going && csv_fini(&parser, on_field, on_line_end, splitting) != 0) {
        refuse_open_quote(splitting);
    }
    csv_free(&parser);
    return going && !error_is_set(splitting->error);
}

/* Excel obeys a first line such as "sep=;", and does not show it. Returns that line's length. */
static size_t read_separator_line(const char *text, size_t size, char *delimiter) {
    static const char START[] = "sep=";
    size_t length = strlen(START) + 1;
    if (size <= length || strncasecmp(text, START, strlen(START)) != 0 ||
        !has_line_break(text + length, 1)) {
        return 0;
    }
    *delimiter = text[length - 1];
    bool is_pair = size > length + 1 && text[length] == '\r' && text[length + 1] == '\n';
    return length + (is_pair ? 2 : 1);
}

bool delimited_read(const char *text, size_t size, GridFile *file, Error *error) {
    char delimiter = delimiter_of(text, size);
    if (!has_line_break(text, size) && memchr(text, delimiter, size) != NULL) {
        return FAIL(
            error, ERROR_INVALID, "single_line",
            "The file arrived as one line, with no rows below its headings. `curl -d @file` "
            "removes line ends: send it with `curl --data-binary @file`.");
    }
    size_t skipped = read_separator_line(text, size, &delimiter);
    Sheet *sheet = grid_add_sheet(file, "", error);
    if (sheet == NULL) {
        return false;
    }

    for (bool strict = true;; strict = false) {
        sheet->delimiter = delimiter;
        Splitting splitting = {
            .file = file, .sheet = sheet, .row_number = 1, .strict = strict, .error = error};
        if (split(text + skipped, size - skipped, &splitting)) {
            return true;
        }
        if (error_is_set(error) || !strict) {
            return error_is_set(error) ? false : refuse_open_quote(&splitting);
        }
        sheet_free(sheet);
    }
}
