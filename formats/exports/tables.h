/* A job's result or a comparison as tables by name, and a plan as a workbook or a map layer. */
#ifndef HAVEN_FORMATS_EXPORTS_TABLES_H
#define HAVEN_FORMATS_EXPORTS_TABLES_H

#include "formats/analyses/case.h"
#include "formats/exports/tabular.h"

/* Each fills a new, empty table. */
typedef void TableMaker(const Case *exported, Tabular *table);

/* Which job this is, its warnings, every single figure of its result, and its violations. */
TableMaker table_of_summary;

/* The request, with every default filled in. */
TableMaker table_of_settings;

/* A row for each county. An evaluation reads it back. Unless the plan is one of an analysis's rows,
 * the last column names its job. */
TableMaker table_of_plan;

/* The plan's compartments beside the baseline's. */
TableMaker table_of_trajectories;

/* `summary`, `settings`, `plan`, or the path of any list or object in the result. Fails (404),
 * naming the tables that there are, for any other name. */
bool table_named_in(const Case *exported, const char *name, Tabular *table, Error *error);

/* Fills a new table with `counties`, `scenarios` or `settings`. */
void table_of_comparison(const json_t *comparison, const char *name, Tabular *table);

/* As worksheets_to_xlsx() returns it. The case must have a plan. */
char *plan_to_xlsx(const Case *exported, size_t *size, Error *error);

#define MEDIA_TYPE_GEOJSON "application/geo+json"

/* A feature for each county, with the columns of plan.csv as its properties. The geometry is the
 * county's uploaded shape, else its uploaded centre, else the built-in centre, else null.
 * `counties` and `shapes` are the region's tables; either may be NULL. */
json_t *plan_to_geojson(const Case *exported, const json_t *counties, const json_t *shapes);

#endif
