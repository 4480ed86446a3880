#include "server/exports/routes.h"

#include "base/memory.h"
#include "formats/exports/dotted.h"
#include "formats/exports/xlsx.h"
#include "formats/json/text.h"
#include "server/exports/csv.h"
#include "server/exports/geojson.h"
#include "server/exports/tables.h"

#include <string.h>

typedef bool Exporter(Request *request, const Case *exported, Reply *reply, Error *error);

static const struct {
    const char *name;
    TableMaker *make;
} SHEETS[] = {
    {"summary", table_of_summary},
    {"counties", table_of_plan},
    {"trajectory", table_of_trajectories},
    {"settings", table_of_settings},
};

/* Such as "OH-svi-even-plan.csv". */
static const char *filename_for(Request *request, const Case *exported) {
    const char *owner = exported->job->region != NULL ? exported->job->region : exported->job->kind;
    const char *row = text_at(exported->row, "id");
    const char *file = strrchr(request->path, '/') + 1;
    if (row == NULL) {
        return arena_format(&request->arena, "%s-%s", owner, file);
    }
    return arena_format(&request->arena, "%s-%s-%s", owner, row, file);
}

static bool export_csv(Request *request, const Case *exported, Reply *reply, Error *error) {
    Tabular table = tabular_new();
    bool found = table_named_in(exported, request_path(request, "table"), &table, error);
    if (found) {
        reply_csv(reply, &table, filename_for(request, exported));
    }
    tabular_free(&table);
    return found;
}

static bool export_xlsx(Request *request, const Case *exported, Reply *reply, Error *error) {
    if (!case_require_plan(exported, "?row=", error)) {
        return false;
    }
    Worksheet sheets[COUNT_OF(SHEETS)];
    for (size_t i = 0; i < COUNT_OF(SHEETS); i++) {
        sheets[i] = (Worksheet){SHEETS[i].name, tabular_new()};
        SHEETS[i].make(exported, &sheets[i].table);
    }
    size_t size = 0;
    char *bytes = worksheets_to_xlsx(sheets, COUNT_OF(sheets), &size, error);
    for (size_t i = 0; i < COUNT_OF(sheets); i++) {
        tabular_free(&sheets[i].table);
    }
    if (bytes == NULL) {
        return false;
    }
    reply_bytes(reply, MEDIA_TYPE_XLSX, bytes, size);
    reply_download(reply, filename_for(request, exported));
    return true;
}

static bool export_geojson(Request *request, const Case *exported, Reply *reply, Error *error) {
    if (!case_require_plan(exported, "?row=", error)) {
        return false;
    }
    json_t *layer = plan_to_geojson(exported);
    char *text = json_to_text(layer);
    json_decref(layer);
    reply_bytes(reply, MEDIA_TYPE_GEOJSON, text, strlen(text));
    reply_download(reply, filename_for(request, exported));
    return true;
}

static bool export_with(Exporter *exporter, Request *request, Reply *reply, Error *error) {
    if (!request_check_query(request, (const char *const[]){"row", NULL}, error)) {
        return false;
    }
    const StoredJob *job = stored_job_load(request, request_path(request, "id"), error);
    if (job == NULL) {
        return false;
    }
    Case exported;
    bool done = case_open(job, request_query(request, "row"), "row", &exported, error) &&
                exporter(request, &exported, reply, error);
    case_close(&exported);
    return done;
}

bool handle_export_csv(Request *request, Reply *reply, Error *error) {
    return export_with(export_csv, request, reply, error);
}

bool handle_export_xlsx(Request *request, Reply *reply, Error *error) {
    return export_with(export_xlsx, request, reply, error);
}

bool handle_export_geojson(Request *request, Reply *reply, Error *error) {
    return export_with(export_geojson, request, reply, error);
}
