/* A column headed only "Deaths" or "Population" may count others than Haven means. */
#ifndef HAVEN_INGEST_OWN_DOUBTS_H
#define HAVEN_INGEST_OWN_DOUBTS_H

#include "ingest/own/table.h"

/* Asks, by rejecting the heading, where the file hints at deaths other than overdoses. */
void question_deaths(OwnTable *table, const FieldColumn *column);

/* Asks where another column makes a count of people that of one sex, age, month or drug. */
void question_part(OwnTable *table, const FieldColumn *column);

/* Whether the cell has the deaths of a year such as "2024 YTD". */
bool is_part_of_year(const OwnTable *table, size_t row, const FieldColumn *column);

/* Asks where the only column that could be the field stands under another heading. */
void question_lower_heading(OwnTable *table, const Field *field);

#endif
