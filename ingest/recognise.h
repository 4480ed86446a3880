/* Which layout each sheet of an upload has. */
#ifndef HAVEN_INGEST_RECOGNISE_H
#define HAVEN_INGEST_RECOGNISE_H

#include "ingest/layout.h"

typedef struct {
    const Sheet *sheet;
    const Layout *layout;
    size_t header;
} Recognised;

typedef struct {
    Recognised *items;
    size_t count;
} RecognisedSheets;

/* Finds at least one, in the order to read them, and warns of the sheets that it leaves. Fails,
 * saying what was expected, where it finds none. A result of Haven's own is always refused. */
bool recognise_sheets(Import *import, RecognisedSheets *found, Error *error);

bool is_import_kind(const char *kind);

/* "counties, series, ...", for a message. */
const char *import_kinds_text(Arena *arena);

#endif
