#include "ingest/grid/file.h"

#include "ingest/grid/building.h"

#include <ctype.h>
#include <errno.h>
#include <gmime/gmime.h>

enum {
    SAMPLE_BYTES = 4096,
    MOST_CONTROLS_ONE_IN = 16,
};

static const struct {
    const char *start;
    const char *advice;
} FOREIGN_FORMATS[] = {
    {"\xD0\xCF\x11\xE0", "an old Excel workbook (.xls), or one with a password. Save it as .xlsx "
                         "without a password, or as CSV"},
    {"%PDF", "a PDF. Download the table as CSV or xlsx, or type it into a template"},
    {"\x1F\x8B", "compressed with gzip. Unpack it, and send the file inside"},
    {"\x89PNG", "an image. Send the table as CSV or xlsx"},
    {"\xFF\xD8\xFF", "an image. Send the table as CSV or xlsx"},
};

static bool starts_with(const char *bytes, size_t size, const char *start) {
    return size >= strlen(start) && memcmp(bytes, start, strlen(start)) == 0;
}

static bool refuse_format(Error *error, const char *advice) {
    return FAIL(error, ERROR_INVALID, "unsupported_file", "This file is %s.", advice);
}

/* Zero bytes are let pass, since fixed-width exports pad with them. */
static bool is_binary(const char *text, size_t size) {
    size_t sample = size < SAMPLE_BYTES ? size : SAMPLE_BYTES;
    size_t controls = 0;
    for (size_t i = 0; i < sample; i++) {
        unsigned char byte = (unsigned char)text[i];
        controls += byte != 0 && byte < ' ' && !isspace(byte);
    }
    return controls > 2 && controls * MOST_CONTROLS_ONE_IN > sample;
}

static char first_visible(const char *text, size_t size) {
    for (size_t i = 0; i < size; i++) {
        if (!isspace((unsigned char)text[i])) {
            return text[i];
        }
    }
    return '\0';
}

/* A title or a heading may start with a bracket too: "[Draft] Counties". */
static bool is_json(const char *text, size_t size) {
    char first = first_visible(text, size);
    if (first != '[') {
        return first == '{';
    }
    const char *rest = (const char *)memchr(text, '[', size) + 1;
    return !isalpha((unsigned char)first_visible(rest, size - (size_t)(rest - text)));
}

/* A page that reports a failure may be laid out in a table too, of one column or one row. */
static bool read_page(const char *text, size_t size, GridFile *file, Error *error) {
    if (!html_read(text, size, file, error)) {
        return false;
    }
    for (size_t i = 0; i < file->sheet_count; i++) {
        if (file->sheets[i].row_count > 1 && file->sheets[i].column_count > 1) {
            return true;
        }
    }
    return refuse_format(error, "a web page or XML with no table in it, perhaps from a download "
                                "that failed. Save the table as CSV or xlsx");
}

static bool read_text(const char *text, size_t size, GridFile *file, Error *error) {
    if (first_visible(text, size) == '<') {
        return read_page(text, size, file, error);
    }
    if ((starts_with(text, size, "```") || starts_with(text, size, "//")) &&
        memchr(text, '{', size) != NULL) {
        return refuse_format(error, "JSON inside a code fence or under a comment. Remove that");
    }
    return is_json(text, size) ? json_sheets_read(text, size, file, error)
                               : delimited_read(text, size, file, error);
}

/* For g_free(), or NULL where UTF-16 is damaged. Updates `size`. */
static char *to_utf8(const char *bytes, size_t *size) {
    if (starts_with(bytes, *size, "\xFF\xFE") || starts_with(bytes, *size, "\xFE\xFF")) {
        return g_convert(bytes, (gssize)*size, "UTF-8", "UTF-16", NULL, size, NULL);
    }
    GMimeParserOptions *options = g_mime_parser_options_new();
    g_mime_parser_options_set_fallback_charsets(options,
                                                (const char *[]){"UTF-8", "WINDOWS-1252", NULL});
    char *text = g_mime_utils_decode_8bit(options, bytes, *size);
    g_mime_parser_options_free(options);
    /* GMime gives no length, and the text has every zero byte of the file. */
    size_t length = strlen(text);
    for (size_t i = 0; i < *size; i++) {
        length += bytes[i] == '\0' ? 1 + strlen(text + length + 1) : 0;
    }
    *size = length;
    return text;
}

static bool read_any_format(const char *bytes, size_t size, GridFile *file, Error *error) {
    if (starts_with(bytes, size, "PK\3\4") || starts_with(bytes, size, "PK\5\6")) {
        return workbook_read(bytes, size, file, error);
    }
    for (size_t i = 0; i < COUNT_OF(FOREIGN_FORMATS); i++) {
        if (starts_with(bytes, size, FOREIGN_FORMATS[i].start)) {
            return refuse_format(error, FOREIGN_FORMATS[i].advice);
        }
    }
    if (is_binary(bytes, size)) {
        return refuse_format(error, "not a table. Haven reads CSV, TSV, JSON, GeoJSON and xlsx");
    }
    char *text = to_utf8(bytes, &size);
    if (text == NULL) {
        return FAIL(error, ERROR_MALFORMED, "damaged_file",
                    "The file starts as UTF-16 text but is cut short or damaged. Save it again, "
                    "as CSV in UTF-8.");
    }
    size_t mark = starts_with(text, size, "\uFEFF") ? strlen("\uFEFF") : 0;
    bool read = read_text(text + mark, size - mark, file, error);
    g_free(text);
    return read;
}

bool grid_file_read(const char *bytes, size_t size, GridFile *file, Error *error) {
    if (size > GRID_MAX_BYTES) {
        return grid_refuse_size(error, (double)GRID_MAX_BYTES / MEBIBYTE, "MiB");
    }
    /* Short of memory, libzip, expat, libcsv and iconv all act as if the file were at fault. */
    errno = 0;
    bool read = read_any_format(bytes, size, file, error);
    if (errno == ENOMEM) {
        return fail_for_lack_of_memory(error);
    }
    if (!read) {
        return false;
    }
    size_t kept = 0;
    for (size_t i = 0; i < file->sheet_count; i++) {
        if (file->sheets[i].row_count > 0) {
            sheet_settle_mark(&file->sheets[i]);
            file->sheets[kept++] = file->sheets[i];
        }
    }
    file->sheet_count = kept;
    return kept > 0 || file->is_json ||
           FAIL(error, ERROR_INVALID, "empty_file",
                "The file is empty. With curl, send it as `--data-binary @file`.");
}

void grid_file_free(GridFile *file) {
    for (size_t i = 0; i < file->sheet_count; i++) {
        sheet_free(&file->sheets[i]);
    }
    free(file->sheets);
    free(file->features);
    free(file->feature_text);
    *file = (GridFile){0};
}
