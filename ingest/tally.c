#include "ingest/tally.h"

#include "base/text.h"

#include <string.h>

enum {
    MOST_EXAMPLES = 6,
    EXAMPLE_SIZE = 100,
};

void tally_add(Tally *tally, const char *format, ...) {
    if (tally->count++ >= MOST_EXAMPLES) {
        return;
    }
    char example[EXAMPLE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(example, sizeof example, format, arguments);
    va_end(arguments);

    size_t used = strlen(tally->examples);
    text_format(tally->examples + used, sizeof tally->examples - used, "%s%s", used > 0 ? ", " : "",
                example);
}

void tally_row(Tally *tally, const Sheet *sheet, size_t row, const char *text) {
    tally_add(tally, "row %zu (%s)", sheet_row_number(sheet, row), text);
}

const char *tally_text(const Tally *tally, Arena *arena) {
    if (tally->count <= MOST_EXAMPLES) {
        return arena_format(arena, "%s", tally->examples);
    }
    return arena_format(arena, "%s and %s more", tally->examples,
                        figure_count((double)(tally->count - MOST_EXAMPLES)).text);
}

void tally_warn(const Tally *tally, Notes *warnings, const char *code, const char *before,
                const char *after) {
    if (tally->count > 0) {
        notes_add(warnings, code, NULL, "%s %s.%s%s", before, tally_text(tally, &warnings->arena),
                  after[0] != '\0' ? " " : "", after);
    }
}
