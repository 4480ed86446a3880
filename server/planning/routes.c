#include "server/planning/routes.h"

#include "formats/planning/catalogue.h"

bool handle_get_settings(Request *request, Reply *reply, Error *error) {
    if (!request_check_query(request, (const char *const[]){NULL}, error)) {
        return false;
    }
    reply_json(reply, plan_settings_catalogue());
    return true;
}
