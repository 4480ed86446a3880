/* The tables in a job's result, by name. */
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

#endif
