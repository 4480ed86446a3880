/* Which deaths a file counts, by their ICD-10 codes, and how they are recorded as evidence. */
#ifndef HAVEN_INGEST_AGENCY_DEATHS_H
#define HAVEN_INGEST_AGENCY_DEATHS_H

#include "ingest/reading.h"

/* A set of drugs and intents. 0 where they are not known. */
typedef unsigned Causes;

enum {
    CAUSES_TEXT_SIZE = 200
};

typedef struct {
    char text[CAUSES_TEXT_SIZE];
} CausesText;

/* From best to worst for a model of opioids. */
typedef enum {
    SCOPE_OPIOIDS,
    SCOPE_UNKNOWN,
    SCOPE_ALL_DRUGS,
    SCOPE_SOME_OPIOIDS,
    SCOPE_OTHER_DRUGS,
} CausesScope;

/* What a query names, gathered line by line. A zeroed list is empty. */
typedef struct {
    Causes causes;
    unsigned accidents;            /* which of the codes for accidental overdoses it has */
    char others[CAUSES_TEXT_SIZE]; /* what it counts besides overdoses: "X60-X84, alcohol" */
} CauseList;

/* Reads codes, and ranges of them, wherever they stand in the text. */
void cause_list_add(CauseList *list, const char *text);

/* Whether it leaves out accidental overdoses, which are nine in ten, or some kinds of them. */
bool cause_list_is_partial(const CauseList *list);

/* The causes named in a query's text, or in that of causes_codes(). */
Causes causes_in(const char *text);

/* Overdoses of any intent, by the drugs whose codes the text has, or else by all. */
Causes causes_of_overdoses(const char *drugs);

CausesScope causes_scope(Causes causes);

/* "T40.4 X40-X44 X85": the same text for the same causes. */
CausesText causes_codes(Causes causes);

/* "opioids", "all drugs" */
const char *causes_name(Causes causes);

/* "some opioids only (T40.4 X40-X44 X85)", for a message. */
CausesText causes_describe(Causes causes);

/* A total order, in which the better scope comes first, and then the wider set. */
bool causes_are_better(Causes causes, Causes other);

/* Follows a county's code and causes in the key of a mean, and comes before its number of years. */
#define POOLED_KEY " mean of "

/* `deaths` is the sum of `years` years, the last being that of its source, and is recorded as
 * their mean. Its number is NAN where it is suppressed. */
void record_county_deaths(Reader *reader, const RowCounty *county, Causes causes, int years,
                          Value deaths);

void record_state_deaths(Batch *batch, Causes causes, Value deaths);

/* "Provisional deaths from all drugs (...). The mean of 2021 to 2023.", for a source. */
const char *deaths_note(Reader *reader, bool is_provisional, Causes causes, FileYears pooled);

#endif
