#include "server/jobs/jobs.h"

#include <glib.h>
#include <string.h>

enum {
    LONGEST_NAME = 200, /* characters */
};

const JobKind *jobs_kind(const Jobs *jobs, const char *name) {
    for (const JobKind *const *kind = jobs->kinds; *kind != NULL; kind++) {
        if (strcmp((*kind)->name, name) == 0 || strcmp((*kind)->collection, name) == 0) {
            return *kind;
        }
    }
    return NULL;
}

bool job_read_labels(JobRecord *job, const json_t *fields, Error *error) {
    const json_t *name = json_object_get(fields, "name");
    const json_t *draft = json_object_get(fields, "draft");
    if (name != NULL) {
        job->name = json_string_value(name);
        if (job->name != NULL ? g_utf8_strlen(job->name, -1) > LONGEST_NAME : !json_is_null(name)) {
            return FAIL_AT_FIELD(error, "/name", "name must be text of at most %d characters.",
                                 LONGEST_NAME);
        }
    }
    if (draft != NULL) {
        job->draft = json_is_true(draft);
        if (!json_is_boolean(draft) && !json_is_null(draft)) {
            return FAIL_AT_FIELD(error, "/draft", "draft must be true or false.");
        }
    }
    return true;
}

bool blame_field_if_missing(Error *error, const char *pointer) {
    if (error->kind == ERROR_NOT_FOUND) {
        error->kind = ERROR_INVALID;
        error_add_field(error, pointer, "%s", error->detail);
    }
    return false;
}
