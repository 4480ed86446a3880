/* A column headed only "Deaths" may count any deaths. */
#ifndef HAVEN_INGEST_OWN_DOUBTS_H
#define HAVEN_INGEST_OWN_DOUBTS_H

#include "ingest/own/table.h"

/* Asks, by rejecting the heading, where the file hints at deaths other than overdoses. */
void question_deaths(OwnTable *table, const FieldColumn *column);

#endif
