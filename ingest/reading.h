/* What the layouts have in common: rows, years and sources. */
#ifndef HAVEN_INGEST_READING_H
#define HAVEN_INGEST_READING_H

#include "base/memory.h"
#include "base/text.h"
#include "ingest/reader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int first; /* 0 where there is none */
    int last;
} FileYears;

/* The first row of data, which is 0 in a file without headings. */
size_t first_data_row(const Reader *reader);

/* The row's first cell that is not empty. */
size_t first_filled_column(const Sheet *sheet, size_t row);

/* The text of a row's cells joined by commas, for a line of prose that a delimiter may have cut. */
void row_as_line(const Sheet *sheet, size_t row, char *line, size_t size);

/* Whether the text holds any of the words, in any case: "thousand|million". */
bool has_any(const char *text, const char *words);

/* Moves past the next year that stands in `text` as four digits, and returns it; or 0. */
int next_year(const char **text);

/* Widens the span to take in `year`, unless that is 0. */
void span_year(FileYears *span, int year);

/* The latest year that stands in `text` as four digits, or 0. */
int latest_year_in(const char *text);

/* The span of "2016-2018", "2022-23" or "2018". */
FileYears years_in_text(const char *text);

/* The span of the years in a column. */
FileYears years_in_column(const Reader *reader, size_t column);

/* For a file whose cells do not give its year: the year asked for, else that in its name, else 0.
 */
int year_from_outside(const Reader *reader);

/* Fails the import if a year was asked for, and is outside the file's. */
bool check_year_asked(Reader *reader, FileYears years);

/* Reads the cell and records it as the county's value of `field`. */
void record_cell(Reader *reader, size_t row, size_t column, const RowCounty *county,
                 CountyField field, const Source *source);

/* The sources of a file with a row for each place and year, each made when it is first needed. */
typedef struct {
    Source pattern;
    const Source *of_year[YEAR_COUNT + 1]; /* the last is of no year */
} YearSources;

const Source *year_source(Reader *reader, YearSources *sources, int year);

/* Columns that an analyst has typed into an agency's file, under Haven's own names. */
typedef struct {
    size_t columns[COUNTY_FIELD_COUNT];
    const Source *source;
} AddedColumns;

/* Leaves out `subject`, the field that the file itself is about. */
AddedColumns find_added_columns(Reader *reader, CountyField subject);

void record_added_columns(Reader *reader, size_t row, const RowCounty *county,
                          const AddedColumns *added);

#endif
