/* A list with a row for each clinic, whether the user's own or an agency's. */
#ifndef HAVEN_INGEST_OWN_SITES_H
#define HAVEN_INGEST_OWN_SITES_H

#include "ingest/own/table.h"

#define SITE_KIND_OFFICE "office"
#define ZIP_HEADINGS "zip|zip code|zip5|postal code|postcode|zcta"

typedef struct {
    OwnTable table;
    bool is_published; /* a row that cannot be placed is left out, where the user's is rejected */

    size_t kind;
    size_t name;
    size_t city;
    size_t state;
    size_t fips;
    size_t county;
    size_t zip;
    const Source *source;
    size_t approximate;
    Tally unplaced;
    Tally far_from_town;
    size_t *strays; /* rows that name no state, and lie far from the one asked for */
    size_t stray_count;
    size_t stray_capacity;
} SiteList;

/* Fails the import where the list is too long. */
bool site_list_start(SiteList *list, Reader *reader, bool is_published);

/* Places the row's site, and records it in its region. */
void site_list_add(SiteList *list, size_t row, const char *kind);

void site_list_finish(SiteList *list);

#endif
