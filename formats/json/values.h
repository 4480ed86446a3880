/* Haven's values as JSON. Each function returns a new reference, never NULL. */
#ifndef HAVEN_FORMATS_JSON_VALUES_H
#define HAVEN_FORMATS_JSON_VALUES_H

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

#endif
