/* The layouts of a user's own tables. */
#ifndef HAVEN_INGEST_OWN_OWN_H
#define HAVEN_INGEST_OWN_OWN_H

#include "ingest/grid/file.h"
#include "ingest/layout.h"

extern const Layout COUNTIES_LAYOUT;
extern const Layout SERIES_LAYOUT;
extern const Layout BUDGET_LAYOUT;
extern const Layout ADJACENCY_LAYOUT;
extern const Layout SHAPES_LAYOUT; /* for GeoJSON alone */

/* All but the shapes, in the order to try them. Ends with NULL. */
extern const Layout *const OWN_LAYOUTS[];

/* A sentence for each table on the columns that it must have. */
extern const char *const OWN_TABLE_NEEDS[TABLE_COUNT];

/* Refuses a plan, a trajectory or any other export of a job, whose columns look like inputs. */
bool check_is_not_result(const GridFile *grid, Error *error);

/* A GeoJSON feature as a Shape holds it. */
const char *shape_feature_text(Arena *arena, const json_t *feature);

#endif
