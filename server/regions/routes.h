/* The routes of imports, regions, their history and templates. */
#ifndef HAVEN_SERVER_REGIONS_ROUTES_H
#define HAVEN_SERVER_REGIONS_ROUTES_H

#include "server/transport/reply.h"

RouteHandler handle_import;
RouteHandler handle_list_regions;
RouteHandler handle_get_region;
RouteHandler handle_delete_region;
RouteHandler handle_get_sources;
RouteHandler handle_get_job_sources;
RouteHandler handle_get_table;
RouteHandler handle_get_table_csv;
RouteHandler handle_put_table;
RouteHandler handle_patch_table;
RouteHandler handle_list_versions;
RouteHandler handle_restore_version;
RouteHandler handle_get_adopted;
RouteHandler handle_put_adopted;
RouteHandler handle_withdraw_adopted;
RouteHandler handle_list_adoptions;
RouteHandler handle_get_template;

RouteHandler handle_import_columns;

#endif
