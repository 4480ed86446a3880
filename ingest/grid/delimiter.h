/* Which character separates the fields of a text file. */
#ifndef HAVEN_INGEST_GRID_DELIMITER_H
#define HAVEN_INGEST_GRID_DELIMITER_H

#include <stddef.h>

/* The tab, bar, semicolon or comma that splits the most of the first lines evenly. */
char delimiter_of(const char *text, size_t size);

#endif
