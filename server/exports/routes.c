#include "server/exports/routes.h"

bool handle_export_csv(Request *request, Reply *reply, Error *error) {
    (void)reply;
    return FAIL(error, ERROR_NOT_FOUND, "not_found", "%s is not built yet.", request->path);
}

bool handle_export_xlsx(Request *request, Reply *reply, Error *error) {
    (void)reply;
    return FAIL(error, ERROR_NOT_FOUND, "not_found", "%s is not built yet.", request->path);
}

bool handle_export_geojson(Request *request, Reply *reply, Error *error) {
    (void)reply;
    return FAIL(error, ERROR_NOT_FOUND, "not_found", "%s is not built yet.", request->path);
}

bool handle_export_mps(Request *request, Reply *reply, Error *error) {
    (void)reply;
    return FAIL(error, ERROR_NOT_FOUND, "not_found", "%s is not built yet.", request->path);
}
