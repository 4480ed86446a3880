#include "server/regions/routes.h"

bool handle_import(Request *request, Reply *reply, Error *error) {
    (void)reply;
    return FAIL(error, ERROR_NOT_FOUND, "not_found", "%s is not built yet.", request->path);
}

bool handle_list_regions(Request *request, Reply *reply, Error *error) {
    (void)reply;
    return FAIL(error, ERROR_NOT_FOUND, "not_found", "%s is not built yet.", request->path);
}

bool handle_get_region(Request *request, Reply *reply, Error *error) {
    (void)reply;
    return FAIL(error, ERROR_NOT_FOUND, "not_found", "%s is not built yet.", request->path);
}

bool handle_delete_region(Request *request, Reply *reply, Error *error) {
    (void)reply;
    return FAIL(error, ERROR_NOT_FOUND, "not_found", "%s is not built yet.", request->path);
}

bool handle_get_sources(Request *request, Reply *reply, Error *error) {
    (void)reply;
    return FAIL(error, ERROR_NOT_FOUND, "not_found", "%s is not built yet.", request->path);
}

bool handle_get_table(Request *request, Reply *reply, Error *error) {
    (void)reply;
    return FAIL(error, ERROR_NOT_FOUND, "not_found", "%s is not built yet.", request->path);
}

bool handle_put_table(Request *request, Reply *reply, Error *error) {
    (void)reply;
    return FAIL(error, ERROR_NOT_FOUND, "not_found", "%s is not built yet.", request->path);
}

bool handle_get_template(Request *request, Reply *reply, Error *error) {
    (void)reply;
    return FAIL(error, ERROR_NOT_FOUND, "not_found", "%s is not built yet.", request->path);
}
