/* Which layout each sheet of an upload has. */
#ifndef HAVEN_INGEST_RECOGNISE_H
#define HAVEN_INGEST_RECOGNISE_H

#include "ingest/columns.h"
#include "ingest/reader.h"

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

/* What the user says of a file's table. Any may be missing. */
typedef struct {
    TablePlace place;
    const char *where;   /* as choose_rows() takes it */
    const char *columns; /* as choose_columns() takes them */
} TableChoices;

/* Makes them of `grid`, which is the upload's. */
bool apply_choices(GridFile *grid, TableChoices choices, Upload *upload, Arena *arena,
                   Error *error);

bool is_import_kind(const char *kind);

/* "counties, series, ...", for a message. */
const char *import_kinds_text(Arena *arena);

#endif
