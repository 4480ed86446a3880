#include "base/error.h"

#include "base/text.h"

void error_describe(Error *error, ErrorKind kind, const char *code, const char *format, ...) {
    /* Formatted apart, so that the old detail may be one of the arguments. */
    char detail[ERROR_DETAIL_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(detail, sizeof detail, format, arguments);
    va_end(arguments);

    error->kind = kind;
    error->code = code;
    text_format(error->detail, sizeof error->detail, "%s", detail);
}

static void add_place(Error *error, const ErrorPlace *place) {
    if (error->place_count < ERROR_MAX_PLACES) {
        error->places[error->place_count++] = *place;
    } else {
        error->places_left_out++;
    }
}

static void add_request_place(Error *error, const ErrorPlace *place) {
    add_place(error, place);
    if (!error_is_set(error)) {
        error_describe(error, ERROR_INVALID, "invalid_request", "%s", place->message);
    }
}

void error_add_field(Error *error, const char *pointer, const char *format, ...) {
    ErrorPlace place = {0};
    text_format(place.pointer, sizeof place.pointer, "%s", pointer);
    va_list arguments;
    va_start(arguments, format);
    text_vformat(place.message, sizeof place.message, format, arguments);
    va_end(arguments);

    add_request_place(error, &place);
}

void error_add_input(Error *error, int input, const char *format, ...) {
    ErrorPlace place = {.input = input};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(place.message, sizeof place.message, format, arguments);
    va_end(arguments);

    add_request_place(error, &place);
}

static void describe_cell(Error *error, const ErrorPlace *place) {
    const char *code = "invalid_data";
    if (place->row > 0 && place->column[0] != '\0') {
        error_describe(error, ERROR_INVALID, code, "Row %zu, column \"%s\": %s", place->row,
                       place->column, place->message);
    } else if (place->row > 0) {
        error_describe(error, ERROR_INVALID, code, "Row %zu: %s", place->row, place->message);
    } else {
        error_describe(error, ERROR_INVALID, code, "%s", place->message);
    }
}

void error_add_cell(Error *error, size_t row, const char *column, const char *format, ...) {
    ErrorPlace place = {.row = row};
    text_format(place.column, sizeof place.column, "%s", column != NULL ? column : "");
    va_list arguments;
    va_start(arguments, format);
    text_vformat(place.message, sizeof place.message, format, arguments);
    va_end(arguments);

    add_place(error, &place);
    if (!error_is_set(error)) {
        describe_cell(error, &place);
    }
}

void error_clear(Error *error) {
    error->kind = ERROR_NONE;
    error->code = NULL;
    error->detail[0] = '\0';
    error->place_count = 0;
    error->places_left_out = 0;
}

bool fail_for_lack_of_memory(Error *error) {
    error_clear(error);
    return FAIL(error, ERROR_STORAGE, "out_of_memory",
                "Haven ran out of memory, and has not acted on this request. Try again shortly.");
}
