#include "formats/settings/settings.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

enum {
    LONGEST_COMPARED = 48,
    SHORTEST_PART = 3,
    DISTANCE_OF_A_PART = 2,
};

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Levenshtein's distance, whatever the letter case. */
static size_t edit_distance(const char *typed, const char *name) {
    size_t typed_length = strnlen(typed, LONGEST_COMPARED);
    size_t name_length = strnlen(name, LONGEST_COMPARED);
    size_t row[LONGEST_COMPARED + 1];
    for (size_t j = 0; j <= name_length; j++) {
        row[j] = j;
    }
    for (size_t i = 1; i <= typed_length; i++) {
        size_t diagonal = row[0];
        row[0] = i;
        for (size_t j = 1; j <= name_length; j++) {
            bool same = tolower((unsigned char)typed[i - 1]) == tolower((unsigned char)name[j - 1]);
            size_t replaced = diagonal + (same ? 0 : 1);
            diagonal = row[j];
            row[j] = least(replaced, least(row[j], row[j - 1]) + 1);
        }
    }
    return row[name_length];
}

static bool is_part_of(const char *part, const char *whole) {
    return strlen(part) >= SHORTEST_PART && strcasestr(whole, part) != NULL;
}

void nearest_name_offer(NearestName *nearest, const char *name) {
    size_t distance = edit_distance(nearest->typed, name);
    /* "budget" is many edits from "quarterly_budget", and still means it. */
    if (is_part_of(nearest->typed, name) || is_part_of(name, nearest->typed)) {
        distance = least(distance, DISTANCE_OF_A_PART);
    }
    if (nearest->name == NULL || distance < nearest->distance) {
        nearest->name = name;
        nearest->distance = distance;
    }
}
