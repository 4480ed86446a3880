#include "formats/exports/xlsx.h"

#include "base/memory.h"
#include "base/text.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xlsxwriter.h>

enum {
    NARROWEST_COLUMN = 14, /* characters */
    WIDEST_COLUMN = 90,
    COLUMN_MARGIN = 2,
    CELL_TEXT_SIZE = 32767, /* Excel's limit */
};

/* A number this large is shown without its fraction. The cell keeps every digit. */
static const double LARGE_NUMBER = 10000;

typedef struct {
    lxw_format *heading;
    lxw_format *text;
    lxw_format *large_number;
} Formats;

static Formats add_formats(lxw_workbook *workbook) {
    Formats formats = {
        .heading = workbook_add_format(workbook),
        .text = workbook_add_format(workbook),
        .large_number = workbook_add_format(workbook),
    };
    format_set_bold(formats.heading);
    format_set_bottom(formats.heading, LXW_BORDER_THIN);
    /* So that a code stays text when it is edited, too. */
    format_set_num_format(formats.text, "@");
    format_set_num_format(formats.large_number, "#,##0");
    return formats;
}

/* XML forbids U+FFFE and U+FFFF, so they become U+FFFD. The library escapes control characters. */
static lxw_error write_text(lxw_worksheet *sheet, lxw_row_t row, lxw_col_t column, const char *text,
                            lxw_format *format) {
    char kept[CELL_TEXT_SIZE];
    text_format(kept, sizeof kept, "%s", text);
    for (char *at = strstr(kept, "\xEF\xBF"); at != NULL; at = strstr(at + 1, "\xEF\xBF")) {
        if (at[2] == '\xBE' || at[2] == '\xBF') {
            at[2] = '\xBD';
        }
    }
    return worksheet_write_string(sheet, row, column, kept, format);
}

static lxw_error write_cell(lxw_worksheet *sheet, lxw_row_t row, lxw_col_t column,
                            const json_t *cell, const Formats *formats) {
    if (json_is_string(cell)) {
        return write_text(sheet, row, column, json_string_value(cell), formats->text);
    }
    if (json_is_number(cell)) {
        double number = json_number_value(cell);
        lxw_format *format = fabs(number) >= LARGE_NUMBER ? formats->large_number : NULL;
        return worksheet_write_number(sheet, row, column, number, format);
    }
    if (json_is_boolean(cell)) {
        return worksheet_write_boolean(sheet, row, column, json_is_true(cell), NULL);
    }
    return LXW_NO_ERROR;
}

static lxw_error write_column(lxw_worksheet *sheet, lxw_col_t column, const char *heading,
                              const json_t *rows, const Formats *formats) {
    lxw_error status = write_text(sheet, 0, column, heading, formats->heading);
    double width = fmax(NARROWEST_COLUMN, (double)strlen(heading));
    for (size_t i = 0; i < json_array_size(rows) && status == LXW_NO_ERROR; i++) {
        const json_t *cell = json_object_get(json_array_get(rows, i), heading);
        width = fmax(width, (double)json_string_length(cell));
        status = write_cell(sheet, (lxw_row_t)(i + 1), column, cell, formats);
    }
    worksheet_set_column(sheet, column, column, fmin(width + COLUMN_MARGIN, WIDEST_COLUMN), NULL);
    return status;
}

static lxw_error write_sheet(lxw_workbook *workbook, const Worksheet *source,
                             const Formats *formats) {
    lxw_worksheet *sheet = workbook_add_worksheet(workbook, source->name);
    if (sheet == NULL) {
        return LXW_ERROR_PARAMETER_VALIDATION;
    }
    worksheet_freeze_panes(sheet, 1, 0);

    lxw_col_t column = 0;
    const char *heading;
    json_t *unused;
    json_object_foreach(source->table.columns, heading, unused) {
        lxw_error status = write_column(sheet, column++, heading, source->table.rows, formats);
        if (status != LXW_NO_ERROR) {
            return status;
        }
    }
    return LXW_NO_ERROR;
}

static lxw_error write_workbook(const char *path, char *directory, const Worksheet *sheets,
                                size_t count) {
    lxw_workbook *workbook = workbook_new_opt(path, &(lxw_workbook_options){.tmpdir = directory});
    if (workbook == NULL) {
        return LXW_ERROR_MEMORY_MALLOC_FAILED;
    }
    Formats formats = add_formats(workbook);
    lxw_error status = LXW_NO_ERROR;
    for (size_t i = 0; i < count && status == LXW_NO_ERROR; i++) {
        status = write_sheet(workbook, &sheets[i], &formats);
    }
    lxw_error closed = workbook_close(workbook);
    return status == LXW_NO_ERROR ? closed : status;
}

static char *read_whole(int file, size_t *size) {
    struct stat about;
    if (fstat(file, &about) != 0) {
        return NULL;
    }
    *size = (size_t)about.st_size;
    char *bytes = allocate(*size + 1, 1);
    if (pread(file, bytes, *size, 0) != about.st_size) {
        free(bytes);
        return NULL;
    }
    return bytes;
}

static char *refuse(const char *directory, const char *cause, Error *error) {
    error_describe(error, ERROR_STORAGE, "export_failed",
                   "The workbook could not be written in the temporary directory %s: %s. "
                   "The CSV exports do not need it.",
                   directory, cause);
    return NULL;
}

/* libxlsxwriter 1.1.4 writes only to a named file. */
char *worksheets_to_xlsx(const Worksheet *sheets, size_t count, size_t *size, Error *error) {
    const char *chosen = getenv("TMPDIR");
    char directory[PATH_MAX];
    char path[PATH_MAX];
    text_format(directory, sizeof directory, "%s", chosen != NULL && *chosen ? chosen : "/tmp");
    text_format(path, sizeof path, "%s/haven-XXXXXX", directory);
    int file = mkstemp(path);
    if (file < 0) {
        return refuse(directory, strerror(errno), error);
    }

    lxw_error status = write_workbook(path, directory, sheets, count);
    char *bytes = status == LXW_NO_ERROR ? read_whole(file, size) : NULL;
    if (bytes == NULL) {
        refuse(directory, status == LXW_NO_ERROR ? strerror(errno) : lxw_strerror(status), error);
    }
    unlink(path);
    close(file);
    return bytes;
}
