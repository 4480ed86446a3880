#include "ingest/grid/heading.h"

#include <string.h>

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

bool has_heading(const Sheet *sheet, size_t row, const char *names) {
    return heading_column(sheet, row, names) != NOT_FOUND;
}

/* The character as it stands in a key, or 0 for one that is left out. */
static char key_character(char character) {
    if (character >= 'A' && character <= 'Z') {
        return (char)(character - 'A' + 'a');
    }
    bool kept = (character >= 'a' && character <= 'z') || (character >= '0' && character <= '9');
    return (char)(kept ? character : '\0');
}

HeadingKey heading_key(const char *text) {
    HeadingKey key;
    size_t length = 0;
    for (; *text != '\0' && length + 1 < HEADING_KEY_SIZE; text++) {
        key.text[length] = key_character(*text);
        length += key.text[length] != '\0';
    }
    key.text[length] = '\0';
    return key;
}

HeadingKey plain_key(const char *heading) {
    char plain[HEADING_KEY_SIZE];
    size_t length = 0;
    for (bool in_brackets = false; *heading != '\0' && length + 1 < sizeof plain; heading++) {
        in_brackets = *heading == '(' || (in_brackets && *heading != ')');
        plain[length] = *heading;
        length += !in_brackets;
    }
    plain[length] = '\0';
    return heading_key(plain);
}

/* Whether the first of `names` has this key. */
static bool first_name_is(const char *names, const char *key) {
    for (; *names != '\0' && *names != '|'; names++) {
        char character = key_character(*names);
        if (character != '\0' && character != *key++) {
            return false;
        }
    }
    return *key == '\0';
}

const char *next_name(const char *names) {
    names = strchr(names, '|');
    return names != NULL ? names + 1 : NULL;
}

size_t heading_rank(const HeadingKey *key, const char *names) {
    for (size_t rank = 0; key->text[0] != '\0' && names != NULL; rank++, names = next_name(names)) {
        if (first_name_is(names, key->text)) {
            return rank;
        }
    }
    return NOT_FOUND;
}

bool heading_is(const char *text, const char *names) {
    HeadingKey key = heading_key(text);
    return heading_rank(&key, names) != NOT_FOUND;
}
