/* What the layouts of a user's own tables share: claiming columns, and vetting rows. */
#ifndef HAVEN_INGEST_OWN_TABLE_H
#define HAVEN_INGEST_OWN_TABLE_H

#include "ingest/locate/locate.h"
#include "ingest/own/headings.h"
#include "ingest/own/own.h"
#include "ingest/reading.h"

typedef struct {
    Reader *reader;
    size_t year_column; /* or NOT_FOUND */
    FieldColumn *columns;
    size_t column_count;
    const char *repeat_advice; /* for two rows about one thing that differ */

    size_t column_capacity;
    bool *is_claimed;    /* for each column of the sheet */
    bool *is_left_out;   /* for each row: it is of a part, or of a closed site */
    YearSources sources; /* the user's own, unless a layout sets an agency's as their pattern */
    Index first_rows;    /* by what a row is about */
    Tally repeated_rows;
    Tally short_rows;
    Tally partial_rows;
} OwnTable;

/* Fills in merged cells, and claims the column of years if there is one. */
void own_table_start(OwnTable *table, Reader *reader);

/* Warns of the columns that nothing claimed, and of odd rows. */
void own_table_finish(OwnTable *table);

/* The best of `names`, or NOT_FOUND. Other columns with one of them are passed over in silence. */
size_t own_claim(OwnTable *table, const char *names);

/* Adds to `columns` the best column of each field, or one for each year that headings name. */
void own_claim_fields(OwnTable *table, const Field *fields, size_t field_count);

/* The first column claimed for the field, or NOT_FOUND. */
size_t own_field_column(const OwnTable *table, const Field *field);

/* False for a row that is left out, or is rejected since its cells have slipped out from under
 * their headings. */
bool own_row_is_aligned(OwnTable *table, size_t row);

/* For tables with no counties. Rejects one that does not say which region it is for. */
bool own_check_region(OwnTable *table, size_t state_column);

/* The region of such a table's row. NULL for a row that was passed over or rejected. */
Batch *own_row_region(OwnTable *table, size_t row, size_t state_column);

/* Sets `year` to the row's, the one asked for, or 0. False for a total, a row of another year
 * than was asked for, and a rejected one. */
bool own_row_year(OwnTable *table, size_t row, int *year);

/* False if an earlier row was about the same thing. It is rejected unless the two are alike.
 * They share `subject`, such as "county 23001", and `year` unless that is 0. */
bool own_row_is_first(OwnTable *table, size_t row, size_t column, const Batch *batch,
                      const char *subject, int year);

/* As reader_value(), in the field's own unit, with a source of this year (or 0). */
Value own_value(OwnTable *table, size_t row, const FieldColumn *column, int year);

/* Fails the import where the batch's tracts, with those stored that would stay, are of two. */
void check_one_census(Reader *reader, const Batch *batch);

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

/* Gives the reader a copy of its sheet with merged states and counties filled in, and warns of it.
 */
void fill_merged_cells(Reader *reader);

#endif
