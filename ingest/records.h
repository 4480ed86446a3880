/* What a file says about one region, before it is merged into what the region has. */
#ifndef HAVEN_INGEST_RECORDS_H
#define HAVEN_INGEST_RECORDS_H

#include "region/region.h"

typedef enum {
    /* fips, name, its group in `text`, field, value. With no value it only says that the county
     * exists */
    RECORD_COUNTY = TABLE_COUNTIES,
    RECORD_SERIES = TABLE_SERIES, /* year, field, value */
    RECORD_BUDGET = TABLE_BUDGET, /* field, value; or a year, and its whole budget */
    RECORD_BORDER =
        TABLE_ADJACENCY,         /* fips, and the neighbour's code in `text`; it holds both ways */
    RECORD_SHAPE = TABLE_SHAPES, /* fips, and the feature in `text` */
    RECORD_EVIDENCE = TABLE_COUNT, /* the topic in `text`, the key in `fips`, year, value */
    RECORD_TRACT = TABLE_TRACTS,   /* its code in `fips`, field, value */
    RECORD_SITE = TABLE_SITES,     /* site */
} RecordKind;

typedef struct {
    RecordKind kind;
    int field; /* a CountyField, SeriesField, BudgetField or TractField */
    int year;
    const char *fips;
    const char *name; /* the county's, or NULL */
    const char *text;
    Value value;
    RegionSite *site;
} Record;

typedef struct {
    Region *region;       /* as it is stored, until the records are merged into it */
    const Region *before; /* as it is stored; set by the merge */
    bool is_new;          /* the region is not stored yet */
    Record *records;
    size_t count;
    size_t capacity;
} Batch;

void batch_add(Batch *batch, Record record);

#endif
