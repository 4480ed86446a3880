/* One upload, from its sheets to the regions as they are with it merged in.
 *
 *     recognise each sheet's layout -> read it into records -> merge each region's records
 *
 * Nothing is stored here. The caller stores `batches[i]->region` if import_run() succeeds. */
#ifndef HAVEN_INGEST_IMPORT_H
#define HAVEN_INGEST_IMPORT_H

#include "base/error.h"
#include "ingest/grid/file.h"
#include "ingest/records.h"
#include "ingest/tally.h"

enum {
    IMPORT_MAX_REGIONS = 500
};

typedef struct {
    const GridFile *grid;  /* must outlast the import */
    const char *file;      /* its name, or NULL */
    const char *kind;      /* the only kind to try, or NULL */
    const char *region;    /* or NULL */
    const char *site_kind; /* of the sites that name none, or NULL */
    int year;              /* or 0 */
    const bool *answered; /* for each column of the one sheet, whether a filter names it; or NULL */
    int years_pooled;     /* that each count of deaths adds up, or 0 */
    bool is_confirmed;    /* it is to be stored even if it contradicts what is known */
    bool replaces;        /* the table that `kind` names, in `region`, is emptied first */
} Upload;

typedef struct {
    /* Fills an empty region with what is stored under its id, and says whether anything is. */
    bool (*load)(void *context, Region *region, bool *found, Error *error);
    void *context;
} RegionStore;

/* Starts zeroed but for `upload` and `store`, and is to be freed whatever the outcome. */
typedef struct Import {
    Upload upload;
    RegionStore store;

    const char *kind; /* of the layouts read; "workbook" where they differ */
    size_t rows;
    Notes warnings;
    Batch **batches; /* in order of id, once merged */
    size_t batch_count;

    Tally other_states; /* that the file has rows for, beside the region asked for */
    Index other_state_index;
    size_t batch_capacity;
    Index batch_index;
    Arena arena;
} Import;

/* The batch of a region, loaded on first use. NULL on failure. `id` is copied. */
Batch *import_batch(Import *import, const char *id, Error *error);

bool import_run(Import *import, Error *error);
void import_free(Import *import);

#endif
