#include "formats/json/merge.h"

void json_merge_patch(json_t *target, json_t *patch) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(patch, key, value) {
        if (json_is_null(value)) {
            json_object_del(target, key);
        } else if (json_is_object(value)) {
            if (!json_is_object(json_object_get(target, key))) {
                json_object_set_new(target, key, json_object());
            }
            json_merge_patch(json_object_get(target, key), value);
        } else {
            json_object_set(target, key, value);
        }
    }
}
