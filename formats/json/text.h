/* JSON to and from text.
 *
 * A number is written with the fewest digits that read back as the same double: 96.7 stays
 * 96.7, and a stored plan evaluates exactly as it did. A whole real reads back as an integer, so
 * read numbers with json_number_value(). */
#ifndef HAVEN_FORMATS_JSON_TEXT_H
#define HAVEN_FORMATS_JSON_TEXT_H

#include "base/arena.h"
#include "base/error.h"
#include "base/text.h"
#include "formats/json/buffer.h"

#include <jansson.h>

/* Compact, with keys in the order that they were set. Release it with free(). */
char *json_to_text(const json_t *value);
char *json_to_arena(Arena *arena, const json_t *value);

/* The same text, added to a buffer. A string must be UTF-8; NULL is null. */
void json_write(Buffer *buffer, const json_t *value);
void json_write_string(Buffer *buffer, const char *text);
void json_write_number(Buffer *buffer, double value);

/* A finite number as json_to_text() writes it. */
Figure figure_exact(double value);

/* Parses a user's text, which may start with a byte-order mark. NULL if it is not JSON (400), or
 * holds more than any request needs (422). */
json_t *json_from_upload(const char *bytes, size_t size, Error *error);

/* Parses text from the database. NULL (ERROR_STORAGE) if it is damaged. */
json_t *json_from_stored(const char *text, Error *error);

/* Fails (422), pointing at the longest list, if the tree would take over `most_bytes`. Faults of
 * syntax are left to the parser. */
bool json_check_weight(const char *text, size_t size, size_t most_bytes, Error *error);

#endif
