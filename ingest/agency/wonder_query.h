/* The footer of a WONDER export, which alone says whose deaths its rows count. */
#ifndef HAVEN_INGEST_AGENCY_WONDER_QUERY_H
#define HAVEN_INGEST_AGENCY_WONDER_QUERY_H

#include "ingest/agency/causes.h"
#include "ingest/agency/reading.h"
#include "region/places/places.h"

enum {
    QUERY_LINE_SIZE = 512
};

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
    size_t years_listed; /* 0 for every year of the dataset */
    bool lists_year[LATEST_YEAR - EARLIEST_YEAR + 1];
} WonderQuery;

/* The first row of the footer below `header`, or the sheet's row count. */
size_t wonder_footer_row(const Sheet *sheet, size_t header);

void wonder_query_read(const Sheet *sheet, size_t header, WonderQuery *query);

bool wonder_query_covers(const WonderQuery *query, int year);

/* The years that an export with no column of years adds up, and how many they are. 0 where that is
 * not known, or one is not over. */
int wonder_query_years(const WonderQuery *query, FileYears *span);

#endif
