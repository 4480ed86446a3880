/* The dates of a plan's quarters. */
#ifndef HAVEN_PLAN_CALENDAR_H
#define HAVEN_PLAN_CALENDAR_H

#include "base/text.h"

#include <stdbool.h>

enum {
    QUARTERS_PER_YEAR = 4,
    MONTHS_PER_YEAR = 12,
    MONTHS_PER_QUARTER = MONTHS_PER_YEAR / QUARTERS_PER_YEAR,
};

typedef struct {
    int year;  /* or NO_YEAR */
    int month; /* 1 to 12 */
} Month;

/* Reads "2026-07-01" or "2026-07". Any other day is refused. */
bool month_parse(const char *text, Month *month);

/* By the clock, in UTC. */
Month month_now(void);

/* The first month of the calendar's next quarter. */
Month month_next_quarter(Month month);

/* From the end of `year` to the start of `month`. */
int months_since_year_end(Month month, int year);

Month month_after_quarters(Month first, size_t quarters);

/* "2026-07-01" */
Figure month_date(Month month);

/* "2026 Q3", or "Aug 2026" for a quarter that is not the calendar's. */
Figure month_label(Month month);

#endif
