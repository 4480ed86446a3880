#include "formats/json/values.h"

#include <glib.h>
#include <math.h>

json_t *number_to_json(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

/* A run of equal numbers, such as a contract's quarters, shares one value. */
json_t *numbers_to_json(const double *values, size_t count) {
    json_t *array = json_array();
    json_t *last = NULL;
    for (size_t i = 0; i < count; i++) {
        last = i > 0 && values[i] == values[i - 1] ? json_incref(last) : number_to_json(values[i]);
        json_array_append_new(array, last);
    }
    return array;
}

json_t *text_to_json(const char *text) {
    if (text == NULL) {
        return json_null();
    }
    json_t *string = json_string(text);
    if (string == NULL) {
        char *mended = g_utf8_make_valid(text, -1);
        string = json_string_nocheck(mended);
        g_free(mended);
    }
    return string;
}

static json_t *note_to_json(const Note *note) {
    json_t *object =
        json_pack("{s:s, s:o}", "code", note->code, "message", text_to_json(note->message));
    if (note->fips != NULL) {
        json_object_set_new(object, "fips", text_to_json(note->fips));
    }
    if (!isnan(note->amount)) {
        set_number(object, "amount", note->amount);
    }
    if (note->period != NOTE_NO_PERIOD) {
        json_object_set_new(object, "period", json_integer(note->period));
    }
    return object;
}

json_t *notes_to_json(const Notes *notes) {
    json_t *array = json_array();
    for (size_t i = 0; i < notes->count; i++) {
        json_array_append_new(array, note_to_json(&notes->items[i]));
    }
    return array;
}

json_t *compartments_to_json(const Compartments *compartments) {
    json_t *object = json_object();
    for (size_t i = 0; i < COMPARTMENT_COUNT; i++) {
        set_number(object, COMPARTMENT_NAMES[i], compartments->of[i]);
    }
    return object;
}

json_t *rates_to_json(const Rates *rates) {
    json_t *object = json_object();
    for (size_t i = 0; i < RATE_COUNT; i++) {
        set_number(object, FLOWS[i].name, rates->of[i]);
    }
    return object;
}

double number_from_json(const json_t *value) {
    return json_is_number(value) ? json_number_value(value) : (double)NAN;
}

json_t *kept_if(bool succeeded, json_t *value) {
    if (!succeeded) {
        json_decref(value);
    }
    return succeeded ? value : NULL;
}

void append_at(json_t *object, const char *list, json_t *item) {
    if (json_object_get(object, list) == NULL) {
        json_object_set_new(object, list, json_array());
    }
    json_array_append_new(json_object_get(object, list), item);
}
