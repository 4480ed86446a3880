/* A cell that is merged over several rows is saved in the first, and blank in the rest. */
#ifndef HAVEN_INGEST_OWN_MERGED_CELLS_H
#define HAVEN_INGEST_OWN_MERGED_CELLS_H

#include "ingest/reader.h"

/* Gives the reader a copy of its sheet with such states and counties filled in, and warns of it. */
void fill_merged_cells(Reader *reader);

#endif
