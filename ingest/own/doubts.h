/* A column headed only "Deaths" or "Population" may count others than Haven means. */
#ifndef HAVEN_INGEST_OWN_DOUBTS_H
#define HAVEN_INGEST_OWN_DOUBTS_H

#include "ingest/own/table.h"

/* Asks, by rejecting the heading, where the file hints at deaths other than overdoses. */
void question_deaths(Reader *reader, const FieldColumn *column);

/* Marks the rows that another column makes those of one sex, month or cause, or of a closed site.
 * Asks, where that leaves none or a row's meaning is unclear. */
void heed_qualifiers(OwnTable *table);

/* A column such as "Period" that has whole years; or NOT_FOUND. */
size_t period_of_years(const Reader *reader);

bool counts_deaths(const FieldColumn *column);
bool names_other_cause(const char *text);

/* Whether the column has the deaths of a year such as "2024 YTD". */
bool is_part_of_year(const char *year, const FieldColumn *column);

/* For a field with no column. Asks where one that could be it stands under another heading. */
void question_lower_heading(Reader *reader, const Field *field);

#endif
