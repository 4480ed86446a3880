/* A region's yearly counts, with gaps. */
#ifndef HAVEN_MODEL_SERIES_H
#define HAVEN_MODEL_SERIES_H

#include "base/error.h"
#include "model/epidemic.h"

enum {
    SERIES_MAX_YEARS = 201, /* from the first year to the last, gaps included */
    NO_YEAR = 0,
};

/* In people. NAN is missing. */
typedef struct {
    int year;
    double population;
    Compartments people; /* SUSCEPTIBLE is not read: it is the remainder */
    double deaths;       /* in this year alone */
} SeriesRow;

/* One row for every year from the first to the last. A zeroed Series is empty. */
typedef struct {
    size_t count;
    SeriesRow rows[SERIES_MAX_YEARS];
} Series;

typedef struct {
    int first;
    int last;
} YearSpan;

/* A row in which everything is missing. */
SeriesRow series_blank_row(int year);

/* Adds a row later than the last, with blank rows for any years between. Refuses counts that are
 * negative, infinite or more than the population. */
bool series_append(Series *series, const SeriesRow *row, Error *error);

/* Refuses a row whose counts add up to more than `population`. */
bool series_check_total(const SeriesRow *row, double population, Error *error);

/* NULL outside the series. */
const SeriesRow *series_row(const Series *series, int year);

/* Whether all five counted compartments are there. */
bool series_row_is_complete(const SeriesRow *row);

/* Whether the row has anything but a population. */
bool series_row_has_counts(const SeriesRow *row);

/* The rows of first_year .. last_year. NO_YEAR leaves that end open. */
void series_slice(const Series *series, int first_year, int last_year, Series *slice);

/* The year's population; in a gap, a straight line between its neighbours; past either end, the
 * nearest known. NAN where no year has one. */
double series_population(const Series *series, int year);

/* NAN where it is missing. The susceptible count as observed only in a complete row. */
double series_count(const Series *series, Compartment compartment, int year);
double series_share(const Series *series, Compartment compartment, int year);

/* The deaths of that year alone, as given or as the rise of the cumulative count; else NAN. */
double series_deaths(const Series *series, int year);

/* The latest year, up to `until` (NO_YEAR for no limit), with a count of this compartment; else
 * NO_YEAR. */
int series_last_observed(const Series *series, Compartment compartment, int until);

/* The earliest year, from `since` on, with a count of this compartment; else NO_YEAR. */
int series_first_observed(const Series *series, Compartment compartment, int since);

/* The first and last years with a count of this compartment, where a year's deaths alone count as
 * one of deaths. Both are NO_YEAR where there is none. */
YearSpan series_observed_span(const Series *series, Compartment compartment);

#endif
