/* Haven's values as JSON. Each *_to_json() returns a new reference, never NULL. */
#ifndef HAVEN_FORMATS_JSON_VALUES_H
#define HAVEN_FORMATS_JSON_VALUES_H

#include "base/error.h"
#include "base/notes.h"
#include "model/epidemic.h"

#include <jansson.h>

/* null for NaN and infinity, where json_real() would give NULL. */
json_t *number_to_json(double value);
json_t *numbers_to_json(const double *values, size_t count);

/* null for NULL. Bytes that are not UTF-8 become U+FFFD. */
json_t *text_to_json(const char *text);

/* [{code, message, fips?, amount?, period?}] */
json_t *notes_to_json(const Notes *notes);

/* {susceptible, ...} and {phi, ...} */
json_t *compartments_to_json(const Compartments *compartments);
json_t *rates_to_json(const Rates *rates);

/* NAN for anything but a number, NULL included. */
double number_from_json(const json_t *value);

static inline void set_number(json_t *object, const char *name, double number) {
    json_object_set_new(object, name, number_to_json(number));
}

static inline void set_count(json_t *object, const char *name, long count) {
    json_object_set_new(object, name, json_integer(count));
}

/* Takes over `item`, and makes the list if the object has none. */
void append_at(json_t *object, const char *list, json_t *item);

/* `value`, which may be NULL; or on failure NULL, having released it. */
json_t *kept_if(bool succeeded, json_t *value);

/* problem.c: an Error as an RFC 9457 problem. */

unsigned problem_status(const Error *error);

/* {type, title, status, code, detail, errors: [{pointer | row, column, message}]} */
json_t *problem_to_json(const Error *error);

#endif
