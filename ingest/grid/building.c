#include "ingest/grid/building.h"

bool grid_refuse_size(Error *error, double limit, const char *what) {
    return FAIL(error, ERROR_TOO_LARGE, "file_too_large",
                "The file has more than %s %s, which is the limit. Leave out what Haven does not "
                "read, or split it by state.",
                figure_count(limit).text, what);
}

void grid_count_last_sheet(GridFile *total, const GridFile *grid) {
    if (grid->sheet_count > 0) {
        const Sheet *last = &grid->sheets[grid->sheet_count - 1];
        total->earlier_rows += last->row_count;
        total->earlier_cells += last->cell_count;
        total->earlier_text += last->text_size;
    }
}

Sheet *grid_add_sheet(GridFile *file, const char *name, Error *error) {
    if (file->sheet_count == GRID_MAX_SHEETS) {
        grid_refuse_size(error, GRID_MAX_SHEETS, "sheets or lists");
        return NULL;
    }
    grid_count_last_sheet(file, file);
    file->sheets = grow(file->sheets, &file->sheet_capacity, file->sheet_count + 1, sizeof(Sheet));
    Sheet *sheet = &file->sheets[file->sheet_count++];
    *sheet = (Sheet){0};
    text_format(sheet->name, sizeof sheet->name, "%s", name);
    return sheet;
}

bool grid_add_cell(GridFile *file, size_t row_number, size_t column, const char *text,
                   size_t length, bool is_number, Error *error) {
    if (length == 0) {
        return true;
    }
    Sheet *sheet = &file->sheets[file->sheet_count - 1];
    if (column >= GRID_MAX_COLUMNS) {
        return grid_refuse_size(error, GRID_MAX_COLUMNS, "columns");
    }
    if (file->earlier_text + sheet->text_size + length > GRID_MAX_TEXT) {
        return grid_refuse_size(error, (double)GRID_MAX_TEXT / MEBIBYTE, "MiB of text");
    }
    if (!sheet_add_cell(sheet, row_number, column, text, length, is_number)) {
        return FAIL(error, ERROR_MALFORMED, "damaged_file",
                    "The cells of row %zu are out of order. Open the file and save it again.",
                    row_number);
    }
    if (file->earlier_rows + sheet->row_count > GRID_MAX_ROWS) {
        return grid_refuse_size(error, GRID_MAX_ROWS, "rows");
    }
    if (file->earlier_cells + sheet->cell_count > GRID_MAX_CELLS) {
        return grid_refuse_size(error, GRID_MAX_CELLS, "cells");
    }
    return true;
}

void gathered_append(Gathered *gathered, const char *text, size_t length) {
    gathered->bytes = grow(gathered->bytes, &gathered->capacity, gathered->size + length + 1, 1);
    memcpy(gathered->bytes + gathered->size, text, length);
    gathered->size += length;
    gathered->bytes[gathered->size] = '\0';
}
