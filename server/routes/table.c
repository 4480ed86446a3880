#include "server/routes/handlers.h"

#include "base/memory.h"
#include "server/analyses/analyses.h"
#include "server/exports/routes.h"
#include "server/planning/planning.h"
#include "server/regions/routes.h"
#include "server/sitings/exports.h"
#include "server/sitings/kind.h"

const Route ROUTES[] = {
    {"GET", "/v1/jobs/{id}", handle_get_job, 0, "wait"},
    {"GET", "/v1/jobs", handle_list_jobs, ROUTE_SLOW, "region kind status drafts limit before"},
    {"PATCH", "/v1/jobs/{id}", handle_rename_job, ROUTE_SLOW, ""},
    {"DELETE", "/v1/jobs/{id}", handle_delete_job, ROUTE_SLOW, ""},
    {"POST", "/v1/jobs/{id}/cancel", handle_cancel_job, ROUTE_SLOW, "wait"},
    {"GET", "/v1/jobs/{id}/bounds", handle_get_bounds, 0, ""},
    {"GET", "/v1/jobs/{id}/sources", handle_get_job_sources, ROUTE_SLOW, ""},

    {"GET", "/v1/settings", handle_get_settings, 0, ""},
    {"POST", "/v1/fits", handle_submit_job, ROUTE_SLOW, ANY_QUERY},
    {"POST", "/v1/solves", handle_submit_job, ROUTE_SLOW, ANY_QUERY},
    {"POST", "/v1/evaluations", handle_submit_job, ROUTE_SLOW, ANY_QUERY},
    {"POST", "/v1/benchmarks", handle_submit_job, ROUTE_SLOW, ANY_QUERY},
    {"POST", "/v1/sensitivities", handle_submit_job, ROUTE_SLOW, ANY_QUERY},
    {"POST", "/v1/frontiers", handle_submit_job, ROUTE_SLOW, ANY_QUERY},
    {"POST", "/v1/sitings", handle_submit_job, ROUTE_SLOW, ANY_QUERY},
    {"POST", "/v1/selections", handle_submit_job, ROUTE_SLOW | ROUTE_UPLOAD, ANY_QUERY},
    {"POST", "/v1/studies", handle_submit_job, ROUTE_SLOW, ANY_QUERY},

    {"POST", "/v1/sheets/{list}", handle_read_sheet, ROUTE_SLOW | ROUTE_UPLOAD,
     "region columns sheet header_row"},
    {"POST", "/v1/imports", handle_import, ROUTE_SLOW | ROUTE_UPLOAD,
     "kind region year dry_run columns sheet header_row site_kind where years_pooled confirm "
     "preview"},
    {"POST", "/v1/imports/columns", handle_import_columns, ROUTE_SLOW | ROUTE_UPLOAD,
     "sheet header_row"},
    {"GET", "/v1/regions", handle_list_regions, ROUTE_SLOW, "deleted"},
    {"GET", "/v1/regions/{id}", handle_get_region, ROUTE_SLOW, ""},
    {"DELETE", "/v1/regions/{id}", handle_delete_region, ROUTE_SLOW, "history"},
    {"GET", "/v1/regions/{id}/sources", handle_get_sources, ROUTE_SLOW, ""},
    {"GET", "/v1/regions/{id}/versions", handle_list_versions, ROUTE_SLOW, ""},
    {"POST", "/v1/regions/{id}/versions/{version}/restore", handle_restore_version, ROUTE_SLOW, ""},
    {"GET", "/v1/regions/{id}/adopted", handle_get_adopted, ROUTE_SLOW, "fund"},
    {"PUT", "/v1/regions/{id}/adopted", handle_put_adopted, ROUTE_SLOW, ""},
    {"DELETE", "/v1/regions/{id}/adopted", handle_withdraw_adopted, ROUTE_SLOW, "fund"},
    {"GET", "/v1/regions/{id}/adopted/awards.csv", handle_adopted_awards, ROUTE_SLOW, ""},
    {"GET", "/v1/regions/{id}/adoptions", handle_list_adoptions, ROUTE_SLOW, ""},
    {"GET", "/v1/regions/{id}/{table}.csv", handle_get_table_csv, ROUTE_SLOW, ""},
    {"GET", "/v1/regions/{id}/{table}", handle_get_table, ROUTE_SLOW, ""},
    {"PUT", "/v1/regions/{id}/{table}", handle_put_table, ROUTE_SLOW | ROUTE_UPLOAD,
     "year dry_run columns sheet header_row site_kind where years_pooled confirm"},
    {"PATCH", "/v1/regions/{id}/{table}", handle_patch_table, ROUTE_SLOW, "dry_run confirm"},
    {"GET", "/v1/templates/{table}.csv", handle_get_template, ROUTE_SLOW, "region"},

    {"GET", "/v1/jobs/{id}/tracts.csv", handle_siting_points, ROUTE_SLOW, ""},
    {"GET", "/v1/jobs/{id}/tracts.geojson", handle_siting_points, ROUTE_SLOW, ""},
    {"GET", "/v1/jobs/{id}/sites.geojson", handle_siting_points, ROUTE_SLOW, ""},
    {"GET", "/v1/jobs/{id}/{table}.csv", handle_export_csv, ROUTE_SLOW, "row"},
    {"GET", "/v1/jobs/{id}/plan.xlsx", handle_export_xlsx, ROUTE_SLOW, "row"},
    {"GET", "/v1/jobs/{id}/applications.xlsx", handle_export_xlsx, ROUTE_SLOW, "row"},
    {"GET", "/v1/jobs/{id}/plan.geojson", handle_export_geojson, ROUTE_SLOW, "row"},
    {"GET", "/v1/jobs/{id}/model.mps", handle_export_mps, ROUTE_SLOW, ""},
    {"GET", "/v1/comparisons", handle_comparison, ROUTE_SLOW, "jobs"},
    {"GET", "/v1/comparisons.csv", handle_comparison_csv, ROUTE_SLOW, "jobs table"},

    {"GET", "/healthz", handle_health, ROUTE_PUBLIC, ANY_QUERY},
    {"GET", "/metrics", handle_metrics, 0, ANY_QUERY},
    {"GET", "/v1/openapi.yaml", handle_page, ROUTE_PUBLIC, ANY_QUERY},
    {"GET", "/", handle_page, ROUTE_PUBLIC, ANY_QUERY},
    {"GET", "/docs", handle_page, ROUTE_PUBLIC, ANY_QUERY},
    {"GET", "/assets/{file*}", handle_page, ROUTE_PUBLIC, ANY_QUERY},
};

const size_t ROUTE_COUNT = COUNT_OF(ROUTES);

const JobKind *const JOB_KINDS[] = {
    &FIT_KIND,      &SOLVE_KIND, &EVALUATION_KIND, &BENCHMARK_KIND, &SENSITIVITY_KIND,
    &FRONTIER_KIND, &STUDY_KIND, &SITING_KIND,     &SELECTION_KIND, NULL,
};
