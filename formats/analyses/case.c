#include "formats/analyses/case.h"

#include "base/text.h"
#include "formats/exports/dotted.h"

#include <string.h>

enum {
    ROW_IDS_SHOWN = 12,
    ROW_LIST_SIZE = 300,
};

typedef struct {
    char text[ROW_LIST_SIZE];
} RowList;

static RowList list_rows(const json_t *rows) {
    RowList list = {0};
    for (size_t i = 0; i < json_array_size(rows) && i <= ROW_IDS_SHOWN; i++) {
        const char *id = i < ROW_IDS_SHOWN ? text_at(json_array_get(rows, i), "id") : "...";
        text_append(list.text, sizeof list.text, "%s%s", i == 0 ? "" : ", ", id);
    }
    return list;
}

const json_t *case_find_row(const Case *whole, const char *id, const char *parameter,
                            Error *error) {
    for (size_t i = 0; i < json_array_size(whole->rows); i++) {
        if (strcmp(text_at(json_array_get(whole->rows, i), "id"), id) == 0) {
            return json_array_get(whole->rows, i);
        }
    }
    if (whole->rows == NULL) {
        error_describe(error, ERROR_INVALID, "row_not_found",
                       "\"%s\" names a row, but the %s %s has none.", parameter, whole->kind,
                       whole->job);
    } else {
        error_describe(error, ERROR_INVALID, "row_not_found",
                       "\"%s\" names the row \"%s\", but those of the %s %s are: %s.", parameter,
                       id, whole->kind, whole->job, list_rows(whole->rows).text);
    }
    return NULL;
}

bool case_require_plan(const Case *opened, const char *how_to_name_row, Error *error) {
    if (json_is_array(json_object_get(opened->result, "counties")) &&
        strcmp(opened->kind, "selection") != 0) {
        return true;
    }
    if (opened->row != NULL) {
        return FAIL(error, ERROR_INVALID, "no_plan",
                    "The %s %s was not solved again, so its plan is that of its solve.",
                    opened->kind, opened->job);
    }
    if (opened->rows != NULL) {
        return FAIL(error, ERROR_INVALID, "no_plan",
                    "The %s %s has a plan in each row. Choose one with %sROW, from: %s.",
                    opened->kind, opened->job, how_to_name_row, list_rows(opened->rows).text);
    }
    return FAIL(error, ERROR_INVALID, "no_plan", "The job %s is a %s, which has no plan.",
                opened->job, opened->kind);
}

json_t *case_id(const Case *opened) {
    const char *row = text_at(opened->row, "id");
    return row == NULL ? json_string(opened->job) : json_sprintf("%s:%s", opened->job, row);
}

void case_close(Case *opened) {
    json_decref(opened->request);
    opened->request = NULL;
}
