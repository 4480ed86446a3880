#include "formats/json/values.h"

#include "plan/paper/faults.h"

typedef struct {
    unsigned status;
    const char *title;
} Status;

static const Status STATUSES[] = {
    [ERROR_NONE] = {500, "Internal Server Error"},
    [ERROR_MALFORMED] = {400, "Bad Request"},
    [ERROR_INVALID] = {422, "Unprocessable Content"},
    [ERROR_UNAUTHORIZED] = {401, "Unauthorized"},
    [ERROR_FORBIDDEN] = {403, "Forbidden"},
    [ERROR_NOT_FOUND] = {404, "Not Found"},
    [ERROR_NOT_ALLOWED] = {405, "Method Not Allowed"},
    [ERROR_CONFLICT] = {409, "Conflict"},
    [ERROR_STALE] = {412, "Precondition Failed"},
    [ERROR_TOO_LARGE] = {413, "Content Too Large"},
    [ERROR_BUSY] = {429, "Too Many Requests"},
    [ERROR_STORAGE] = {503, "Service Unavailable"},
    [ERROR_CANCELLED] = {409, "Conflict"},
    [ERROR_INTERNAL] = {500, "Internal Server Error"},
};

unsigned problem_status(const Error *error) {
    return STATUSES[error->kind].status;
}

static json_t *place_to_json(const ErrorPlace *place) {
    json_t *object = json_object();
    const char *pointer = fault_pointer(place);
    if (pointer[0] != '\0') {
        json_object_set_new(object, "pointer", text_to_json(pointer));
    }
    if (place->row > 0) {
        json_object_set_new(object, "row", json_integer((json_int_t)place->row));
    }
    if (place->column[0] != '\0') {
        json_object_set_new(object, "column", text_to_json(place->column));
    }
    json_object_set_new(object, "message", text_to_json(place->message));
    return object;
}

json_t *problem_to_json(const Error *error) {
    json_t *places = json_array();
    for (size_t i = 0; i < error->place_count; i++) {
        json_array_append_new(places, place_to_json(&error->places[i]));
    }
    const Status *status = &STATUSES[error->kind];
    const char *code = error_is_set(error) ? error->code : "internal_error";
    const char *detail = error_is_set(error) ? error->detail : "Haven failed without saying why.";
    json_t *problem = json_pack("{s:s, s:s, s:i, s:s, s:o, s:o}", "type", "about:blank", "title",
                                status->title, "status", (int)status->status, "code", code,
                                "detail", text_to_json(detail), "errors", places);
    if (error->places_left_out > 0) {
        json_object_set_new(problem, "errors_left_out",
                            json_integer((json_int_t)error->places_left_out));
    }
    return problem;
}
