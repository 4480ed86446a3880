/* A layout is one way that a kind of file arranges its cells. It recognises a sheet by its
 * content, and reads it into records through a Reader. */
#ifndef HAVEN_INGEST_LAYOUT_H
#define HAVEN_INGEST_LAYOUT_H

#include "ingest/reader.h"

typedef struct {
    const char *kind; /* as the API spells it. Several layouts may share one. */

    /* Whether the sheet is of this layout. If so, sets the row of its headings, or NOT_FOUND for
     * a file that has none. */
    bool (*recognise)(const Sheet *sheet, size_t *header);

    /* Goes on past a bad cell, so that the error lists them all. The import fails, and stores
     * nothing, if reader->error is set afterwards. */
    void (*read)(Reader *reader);
} Layout;

#endif
