#include "server/regions/regions.h"

#include "region/places/places.h"

#include <ctype.h>

bool request_table(const Request *request, Table *table, Error *error) {
    const char *name = request_path(request, "table");
    *table = table_named(name);
    return *table != TABLE_COUNT ||
           FAIL(error, ERROR_NOT_FOUND, "not_found",
                "There is no table \"%s\". A region has counties, series, budget, schedule, "
                "adjacency, shapes, tracts and sites.",
                name);
}

bool request_flat_table(const Request *request, Table *table, Error *error) {
    return request_table(request, table, error) &&
           (*table != TABLE_SHAPES ||
            FAIL(error, ERROR_NOT_FOUND, "not_found", "Shapes are GeoJSON, and have no CSV."));
}

bool check_region_id(const char *id, const char *pointer, Error *error) {
    return region_id_is_valid(id) ||
           FAIL_AT_FIELD(error, pointer,
                         "A region's id is a state's postal code, or up to %d letters, digits, "
                         "\"-\" and \"_\". \"%s\" is neither.",
                         REGION_ID_LENGTH, id);
}

bool request_region(Request *request, const char **id, Error *error) {
    const char *text = request_query(request, "region");
    *id = text != NULL && text[0] != '\0' ? text : NULL;
    if (*id == NULL) {
        return true;
    }
    bool exists = false;
    if (!region_exists(request->db, text, &exists, error)) {
        return false;
    }
    const UsState *state = exists || isdigit((unsigned char)text[0]) ? NULL : us_state_match(text);
    *id = state != NULL ? state->postal : text;
    return check_region_id(*id, "/region", error);
}
