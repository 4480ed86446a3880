/* A column headed only "Deaths" or "Population" may count others than Haven means. */
#ifndef HAVEN_INGEST_OWN_DOUBTS_H
#define HAVEN_INGEST_OWN_DOUBTS_H

#include "ingest/own/headings.h"
#include "ingest/reader.h"

/* Asks, by rejecting the heading, where the file hints at deaths other than overdoses. */
void question_deaths(Reader *reader, const FieldColumn *column);

/* Asks where another column makes a count of people that of one sex, age, month or drug. */
void question_part(Reader *reader, const FieldColumn *column);

/* Whether the column has the deaths of a year such as "2024 YTD". */
bool is_part_of_year(const char *year, const FieldColumn *column);

/* For a field with no column. Asks where one that could be it stands under another heading. */
void question_lower_heading(Reader *reader, const Field *field);

#endif
