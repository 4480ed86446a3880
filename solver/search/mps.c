#include "solver/search/mps.h"

#include "base/memory.h"
#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    NAME_SIZE = 80,
    LINE_SIZE = 3 * NAME_SIZE,
};

typedef enum {
    ROWS,
    COLUMNS,
    RHS,
    RANGES,
    BOUNDS,
    ENDED,
} Section;

static const char *const HEADINGS[] = {
    "NAME haven\nROWS\n N objective", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA",
};

struct Mps {
    MpsModel model;
    Section section;
    size_t next_part;
    char column[NAME_SIZE];
    bool among_integers;

    char *text; /* made, and from `sent` on not yet read */
    size_t length;
    size_t capacity;
    size_t sent;
};

__attribute__((format(printf, 2, 3))) static void put(Mps *mps, const char *format, ...) {
    mps->text = grow(mps->text, &mps->capacity, mps->length + LINE_SIZE, 1);
    char *line = mps->text + mps->length;
    va_list arguments;
    va_start(arguments, format);
    text_vformat(line, LINE_SIZE, format, arguments);
    va_end(arguments);
    mps->length += strlen(line);
}

static char row_type(double least, double most) {
    if (isfinite(most)) {
        return least < most ? 'L' : 'E';
    }
    return isfinite(least) ? 'G' : 'N';
}

void mps_row(Mps *mps, double least, double most, const char *name, ...) {
    double side = isfinite(most) ? most : least;
    double value = mps->section == RANGES ? most - least : side;
    bool has_value = (mps->section == RHS || mps->section == RANGES) && isfinite(value);
    if (mps->section != ROWS && !(has_value && value != 0)) {
        return;
    }
    char row[NAME_SIZE];
    va_list arguments;
    va_start(arguments, name);
    text_vformat(row, sizeof row, name, arguments);
    va_end(arguments);
    if (mps->section == ROWS) {
        put(mps, " %c %s\n", row_type(least, most), row);
    } else {
        put(mps, " %s %s %.15g\n", mps->section == RHS ? "rhs" : "range", row, value);
    }
}

static void mark_integers(Mps *mps, bool are_integers) {
    if (are_integers != mps->among_integers) {
        put(mps, " marker 'MARKER' '%s'\n", are_integers ? "INTORG" : "INTEND");
    }
    mps->among_integers = are_integers;
}

static void put_bounds(Mps *mps, MpsColumn column) {
    if (column.least == column.most) {
        put(mps, " FX bound %s %.15g\n", mps->column, column.least);
        return;
    }
    if (isinf(column.least)) {
        put(mps, " MI bound %s\n", mps->column);
    } else if (column.least != 0) {
        put(mps, " LO bound %s %.15g\n", mps->column, column.least);
    }
    if (isfinite(column.most)) {
        put(mps, " UP bound %s %.15g\n", mps->column, column.most);
    } else if (column.is_integer) {
        put(mps, " PL bound %s\n", mps->column); /* or some solvers take it for a binary */
    }
}

void mps_column(Mps *mps, MpsColumn column, const char *name, ...) {
    if (mps->section != COLUMNS && mps->section != BOUNDS) {
        return;
    }
    va_list arguments;
    va_start(arguments, name);
    text_vformat(mps->column, sizeof mps->column, name, arguments);
    va_end(arguments);
    if (mps->section == BOUNDS) {
        put_bounds(mps, column);
        return;
    }
    mark_integers(mps, column.is_integer);
    put(mps, " %s objective %.15g\n", mps->column, column.cost);
}

void mps_entry(Mps *mps, double value, const char *row, ...) {
    if (mps->section != COLUMNS || value == 0) {
        return;
    }
    char name[NAME_SIZE];
    va_list arguments;
    va_start(arguments, row);
    text_vformat(name, sizeof name, row, arguments);
    va_end(arguments);
    put(mps, " %s %s %.15g\n", mps->column, name, value);
}

static void start_section(Mps *mps, Section section) {
    mark_integers(mps, false);
    mps->section = section;
    mps->next_part = 0;
    put(mps, "%s\n", HEADINGS[section]);
    /* As a column, since solvers disagree on the sign of the objective's right-hand side. */
    if (mps->model.constant != 0) {
        mps_column(mps, (MpsColumn){.cost = mps->model.constant, .least = 1, .most = 1},
                   "constant");
    }
}

Mps *mps_open(MpsModel model) {
    Mps *mps = allocate(1, sizeof *mps);
    mps->model = model;
    mps->length = strlen(model.comment);
    mps->text = grow(NULL, &mps->capacity, mps->length + 1, 1);
    memcpy(mps->text, model.comment, mps->length + 1);
    start_section(mps, ROWS);
    return mps;
}

static void make_more_text(Mps *mps) {
    mps->length = 0;
    mps->sent = 0;
    if (mps->next_part < mps->model.part_count) {
        mps->model.describe(mps, mps->model.context, mps->next_part++);
    } else {
        start_section(mps, mps->section + 1);
    }
}

size_t mps_read(Mps *mps, char *buffer, size_t size) {
    size_t filled = 0;
    while (filled < size && (mps->sent < mps->length || mps->section != ENDED)) {
        if (mps->sent == mps->length) {
            make_more_text(mps);
        }
        size_t ready = mps->length - mps->sent;
        size_t taken = ready < size - filled ? ready : size - filled;
        memcpy(buffer + filled, mps->text + mps->sent, taken);
        mps->sent += taken;
        filled += taken;
    }
    return filled;
}

void mps_close(Mps *mps) {
    if (mps != NULL) {
        mps->model.release(mps->model.context);
        free(mps->text);
        free(mps);
    }
}
