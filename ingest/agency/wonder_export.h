/* A WONDER export's columns and query, and what each row counts. */
#ifndef HAVEN_INGEST_AGENCY_WONDER_EXPORT_H
#define HAVEN_INGEST_AGENCY_WONDER_EXPORT_H

#include "ingest/agency/deaths.h"
#include "ingest/agency/wonder_query.h"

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
