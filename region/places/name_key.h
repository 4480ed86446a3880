#ifndef HAVEN_REGION_PLACES_NAME_KEY_H
#define HAVEN_REGION_PLACES_NAME_KEY_H

#include <stddef.h>

enum {
    NAME_KEY_SIZE = 64
};

/* What is left of a place's name without the ways in which people spell it differently:
 * "St. Mary's" and "SAINT MARYS" are both "saintmarys". */
typedef struct {
    char text[NAME_KEY_SIZE];
} NameKey;

/* Empty where the text is too long to be a place's name, or is not UTF-8. */
NameKey name_key(const char *text, size_t length);

#endif
