#include "ingest/grid/heading.h"

size_t heading_column(const Sheet *sheet, size_t row, const char *names) {
    size_t best = NOT_FOUND;
    size_t best_rank = NOT_FOUND;
    size_t width = sheet_row_width(sheet, row);
    for (size_t column = 0; column < width && best_rank > 0; column++) {
        HeadingKey key = heading_key(sheet_text(sheet, row, column));
        size_t rank = heading_rank(&key, names);
        if (rank < best_rank) {
            best = column;
            best_rank = rank;
        }
    }
    return best;
}

size_t heading_row(const Sheet *sheet, const char *names) {
    for (size_t row = 0; row < sheet->row_count && row < HEADING_SEARCH_ROWS; row++) {
        if (heading_column(sheet, row, names) != NOT_FOUND) {
            return row;
        }
    }
    return NOT_FOUND;
}
