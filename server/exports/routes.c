#include "server/exports/routes.h"

#include "db/adoptions.h"
#include "formats/exports/dotted.h"
#include "formats/exports/tables.h"
#include "formats/exports/xlsx.h"
#include "formats/json/text.h"
#include "formats/planning/request.h"
#include "formats/selection/selection.h"
#include "server/analyses/analyses.h"

#include <string.h>

typedef bool Exporter(Request *request, Snapshot *snapshot, const Case *exported, Reply *reply,
                      Error *error);

/* Such as "OH-svi-even-plan.csv". */
static const char *filename_for(Request *request, const Case *exported) {
    bool is_study = strcmp(exported->kind, STUDY_KIND.name) == 0;
    const char *owner = is_study || exported->region == NULL ? exported->kind : exported->region;
    const char *row = text_at(exported->row, "id");
    const char *file = strrchr(request->path, '/') + 1;
    if (row == NULL) {
        return arena_format(&request->arena, "%s-%s", owner, file);
    }
    return arena_format(&request->arena, "%s-%s-%s", owner, row, file);
}

static bool add_awards(const Case *exported, Buffer *lines, Error *error) {
    const PlanModel *model = plan_model_of(exported->request);
    if (!case_require_plan(exported, "?row=", error)) {
        return false;
    }
    if (model->awards == NULL) {
        return FAIL(error, ERROR_NOT_FOUND, "table_not_found",
                    "Only a plan for the most deaths averted (the preset \"lives\") has awards by "
                    "programme. Those of %s are in its plan.csv.",
                    exported->job);
    }
    return model->awards(exported, lines, error);
}

static bool reply_lines(Reply *reply, Buffer *lines, const char *filename, const Error *error) {
    if (error_is_set(error)) {
        buffer_free(lines);
        return false;
    }
    Buffer file = csv_finish(lines);
    reply_bytes(reply, MEDIA_TYPE_CSV, file.bytes, file.size);
    reply_download(reply, filename);
    return true;
}

static bool export_csv(Request *request, Snapshot *snapshot, const Case *exported, Reply *reply,
                       Error *error) {
    (void)snapshot;
    const char *name = request_path(request, "table");
    if (strcmp(name, "awards") == 0) {
        Buffer lines = {0};
        add_awards(exported, &lines, error);
        return reply_lines(reply, &lines, filename_for(request, exported), error);
    }
    Tabular table = tabular_new();
    bool found = table_named_in(exported, name, &table, error);
    if (found) {
        reply_csv(reply, &table, filename_for(request, exported));
    }
    tabular_free(&table);
    return found;
}

bool handle_adopted_awards(Request *request, Reply *reply, Error *error) {
    const char *region = request_path(request, "id");
    Adoptions adoptions;
    if (!db_adoptions_current(request->db, &request->arena, region, &adoptions, error)) {
        return false;
    }
    if (adoptions.count == 0) {
        return FAIL(error, ERROR_NOT_FOUND, "no_adoption", "%s has no adopted plan.", region);
    }
    Buffer lines = {0};
    for (size_t i = 0; i < adoptions.count && !error_is_set(error); i++) {
        const StoredJob *job = stored_job_load(request, adoptions.items[i].job, error);
        Case plan = {0};
        if (job != NULL && case_open(job, NULL, "row", &plan, error)) {
            add_awards(&plan, &lines, error);
        }
        case_close(&plan);
    }
    const char *filename = arena_format(&request->arena, "%s-adopted-awards.csv", region);
    return reply_lines(reply, &lines, filename, error);
}

static bool export_xlsx(Request *request, Snapshot *snapshot, const Case *exported, Reply *reply,
                        Error *error) {
    (void)snapshot;
    size_t size = 0;
    char *bytes = NULL;
    if (strcmp(exported->kind, SELECTION_KIND_NAME) == 0) {
        bytes = selection_to_xlsx(exported, &size, error);
    } else if (strstr(request->path, "/applications.") != NULL) {
        return FAIL(error, ERROR_NOT_FOUND, "table_not_found",
                    "Only a selection has applications.");
    } else if (case_require_plan(exported, "?row=", error)) {
        bytes = plan_to_xlsx(exported, &size, error);
    }
    if (bytes == NULL) {
        return false;
    }
    reply_bytes(reply, MEDIA_TYPE_XLSX, bytes, size);
    reply_download(reply, filename_for(request, exported));
    return true;
}

static bool export_geojson(Request *request, Snapshot *snapshot, const Case *exported, Reply *reply,
                           Error *error) {
    if (!case_require_plan(exported, "?row=", error)) {
        return false;
    }
    json_t *layer =
        plan_to_geojson(exported, snapshot_table(snapshot, exported->region, "counties"),
                        snapshot_table(snapshot, exported->region, "shapes"));
    char *text = json_to_text(layer);
    json_decref(layer);
    reply_bytes(reply, MEDIA_TYPE_GEOJSON, text, strlen(text));
    reply_download(reply, filename_for(request, exported));
    return true;
}

static bool export_with(Exporter *exporter, Request *request, Reply *reply, Error *error) {
    const StoredJob *job = stored_job_load(request, request_path(request, "id"), error);
    if (job == NULL) {
        return false;
    }
    Case exported;
    bool done = case_open(job, request_query(request, "row"), "row", &exported, error) &&
                exporter(request, job->snapshot, &exported, reply, error);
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

bool handle_comparison_csv(Request *request, Reply *reply, Error *error) {
    const char *name = request_query(request, "table");
    name = name != NULL ? name : "counties";
    if (strcmp(name, "counties") != 0 && strcmp(name, "scenarios") != 0 &&
        strcmp(name, "settings") != 0) {
        return FAIL(error, ERROR_INVALID, "table_not_found",
                    "\"table\" must be counties, scenarios or settings, not \"%.100s\".", name);
    }
    json_t *comparison = comparison_for(request, error);
    if (comparison == NULL) {
        return false;
    }
    Tabular table = tabular_new();
    table_of_comparison(comparison, name, &table);
    reply_csv(
        reply, &table,
        arena_format(&request->arena, "%s-comparison-%s.csv", text_at(comparison, "region"), name));
    tabular_free(&table);
    json_decref(comparison);
    return true;
}
