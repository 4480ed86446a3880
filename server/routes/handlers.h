/* The routes of jobs, of the daemon's own state, and of the files built into it. */
#ifndef HAVEN_SERVER_ROUTES_HANDLERS_H
#define HAVEN_SERVER_ROUTES_HANDLERS_H

#include "server/jobs/pool.h"
#include "server/transport/http.h"

/* The running daemon, as the handlers of this folder reach it through their request. */
struct Service {
    Jobs jobs;
    Pool *pool;
    Http *http;
    size_t worker_count;
    bool token_required;
};

/* The one table of routes, and the one table of job kinds. */
extern const Route ROUTES[];
extern const size_t ROUTE_COUNT;

extern const JobKind *const JOB_KINDS[]; /* ends in NULL */

RouteHandler handle_submit_job;
RouteHandler handle_get_job;
RouteHandler handle_list_jobs;
RouteHandler handle_rename_job;
RouteHandler handle_cancel_job;
RouteHandler handle_delete_job;
RouteHandler handle_get_bounds;
RouteHandler handle_read_sheet;

/* The request that a spreadsheet and the query make together; NULL on failure. */
json_t *request_sheet(Request *request, const JobKind *kind, SheetList *read, Error *error);

RouteHandler handle_health;
RouteHandler handle_metrics;

RouteHandler handle_page;

#endif
