/* The layouts of a user's own tables. */
#ifndef HAVEN_INGEST_OWN_OWN_H
#define HAVEN_INGEST_OWN_OWN_H

#include "ingest/reader.h"

extern const Layout COUNTIES_LAYOUT;
extern const Layout BARE_COUNTIES_LAYOUT;
extern const Layout SERIES_LAYOUT;
extern const Layout BUDGET_LAYOUT;
extern const Layout SCHEDULE_LAYOUT;
extern const Layout ADJACENCY_LAYOUT;
extern const Layout TRACTS_LAYOUT;
extern const Layout SITES_LAYOUT;
extern const Layout ASKED_TRACTS_LAYOUT;
extern const Layout ASKED_SITES_LAYOUT;
extern const Layout SHAPES_LAYOUT; /* for GeoJSON alone */

/* All but the shapes, in the order to try them. Ends with NULL. */
extern const Layout *const OWN_LAYOUTS[];

/* Those that would take too many files, and are tried last where `kind` asks for them. */
extern const Layout *const ASKED_LAYOUTS[];

/* A sentence for each table on the columns that it must have. */
extern const char *const OWN_TABLE_NEEDS[TABLE_COUNT];

/* Refuses a plan, a trajectory or any other export of a job, whose columns look like inputs. */
bool check_is_not_result(const GridFile *grid, Error *error);

/* A kind of site as it is stored, however it is spelt. NULL for text that cannot be one. */
const char *site_kind_named(const char *text);

#define SITE_KINDS_ADVICE                                                                          \
    "A kind of site is otp, office, candidate, or the id of a programme of your own."

#endif
