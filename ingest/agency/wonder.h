/* A WONDER export's columns and query, and what each row counts. */
#ifndef HAVEN_INGEST_AGENCY_WONDER_H
#define HAVEN_INGEST_AGENCY_WONDER_H

#include "ingest/agency/deaths.h"

enum {
    QUERY_LINE_SIZE = 512
};

/* The footer, which alone says whose deaths the rows count. */
typedef struct {
    size_t first_row; /* of the footer, or the sheet's row count where it is gone */
    bool stated;      /* the footer has the query's parameters */
    CauseList causes;
    char subset[QUERY_LINE_SIZE]; /* a parameter that leaves some people out, or empty */
    const UsState *only_state;    /* where the query names exactly one */
    bool names_counties;
    char months[QUERY_LINE_SIZE]; /* a parameter that asks for single months, or empty */
    bool has_partial_year;
    bool hides_zeros;
    bool hides_suppressed;
    bool is_provisional;
    FileYears dataset_years;
    FileYears listed_span;
    size_t years_listed; /* 0 for every year of the dataset */
    bool lists_year[YEAR_COUNT];
} WonderQuery;

/* The first row of the footer below `header`, or the sheet's row count. */
size_t wonder_footer_row(const Sheet *sheet, size_t header);

void wonder_query_read(const Sheet *sheet, size_t header, WonderQuery *query);

bool wonder_query_covers(const WonderQuery *query, int year);

/* The years that an export with no column of years adds up, and how many they are. 0 where that is
 * not known, or one is not over. */
int wonder_query_years(const WonderQuery *query, FileYears *span);

#define WONDER_DEATHS_HEADINGS                                                                     \
    "deaths|opioid deaths|overdose deaths|opioid overdose deaths|drug deaths|number of deaths"

typedef struct MonthSum MonthSum;

typedef struct {
    Reader *reader;
    WonderQuery query;
    PlaceColumns place;
    size_t notes;
    size_t year;       /* or NOT_FOUND where years are pooled */
    size_t year_label; /* "2025 (provisional and partial)" */
    size_t month;      /* "2018/01", or NOT_FOUND */
    size_t deaths;
    size_t population;
    FileYears years;              /* those that are complete */
    int pooled_years;             /* that each row adds up; 0 where that is not known */
    bool labels_provisional;      /* the rows say which of them are */
    YearSources death_sources[2]; /* final, and provisional */
    YearSources population_sources;

    Index month_index;
    MonthSum *month_sums;
    size_t month_sum_count;
    size_t month_sum_capacity;
} WonderExport;

/* Fails the import unless the rows count all the overdoses of whole places and known years. */
bool wonder_export_start(Reader *reader, WonderExport *export);

/* Warns of the years whose months could not be added up. */
void wonder_export_finish(WonderExport *export);

bool wonder_is_by_county(const WonderExport *export);

/* Totals, the rule above the footer and a year that is not over are no rows of data. */
bool wonder_is_data(const WonderExport *export, size_t row);

/* 0 after rejecting the cell. */
int wonder_year(WonderExport *export, size_t row);

/* The deaths of the row's year in `place`: NAN where suppressed. By month they are missing until
 * the last of the twelve. */
Value wonder_deaths(WonderExport *export, size_t row, const char *place, int year);

/* The source of a year's deaths that no row shows. */
const Source *wonder_hidden_source(WonderExport *export, int year);

Value wonder_population(WonderExport *export, size_t row, int year);

#endif
