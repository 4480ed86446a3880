/* The route that shows a file's first rows. routes.h has those that import it. */
#ifndef HAVEN_SERVER_REGIONS_IMPORTS_H
#define HAVEN_SERVER_REGIONS_IMPORTS_H

#include "server/transport/reply.h"

RouteHandler handle_import_columns;

#endif
