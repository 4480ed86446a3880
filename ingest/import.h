/* One upload, from its sheets to the regions as they are with it merged in.
 *
 *     recognise each sheet's layout -> read it into records -> merge each region's records
 *
 * Nothing is stored here. The caller stores `batches[i]->region` if import_run() succeeds. */
#ifndef HAVEN_INGEST_IMPORT_H
#define HAVEN_INGEST_IMPORT_H

#include "ingest/upload.h"

bool import_run(Import *import, Error *error);
void import_free(Import *import);

#endif
