#include "plan/calendar.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    EARLIEST_YEAR = 1900,
    LATEST_YEAR = 2200,
    CLOCKS_FIRST_YEAR = 1900,
    DECIMAL = 10,
};

static const char *const MONTH_NAMES[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                          "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};

/* In `pattern`, # stands for any digit. */
static bool matches(const char *text, const char *pattern) {
    if (strlen(text) != strlen(pattern)) {
        return false;
    }
    for (size_t i = 0; pattern[i] != '\0'; i++) {
        if (pattern[i] == '#' ? !isdigit((unsigned char)text[i]) : text[i] != pattern[i]) {
            return false;
        }
    }
    return true;
}

bool month_parse(const char *text, Month *month) {
    if (!matches(text, "####-##") && !matches(text, "####-##-01")) {
        return false;
    }
    char *dash;
    month->year = (int)strtol(text, &dash, DECIMAL);
    month->month = (int)strtol(dash + 1, NULL, DECIMAL);
    return month->year >= EARLIEST_YEAR && month->year <= LATEST_YEAR && month->month >= 1 &&
           month->month <= MONTHS_PER_YEAR;
}

Month month_now(void) {
    time_t now = time(NULL);
    struct tm date;
    gmtime_r(&now, &date);
    return (Month){CLOCKS_FIRST_YEAR + date.tm_year, date.tm_mon + 1};
}

Month month_next_quarter(Month month) {
    month.month -= (month.month - 1) % MONTHS_PER_QUARTER;
    return month_after_quarters(month, 1);
}

int months_since_year_end(Month month, int year) {
    return (month.year - year - 1) * MONTHS_PER_YEAR + month.month - 1;
}

Month month_after_quarters(Month first, size_t quarters) {
    int months = first.month - 1 + MONTHS_PER_QUARTER * (int)quarters;
    return (Month){first.year + months / MONTHS_PER_YEAR, months % MONTHS_PER_YEAR + 1};
}

Figure month_date(Month month) {
    Figure date;
    text_format(date.text, sizeof date.text, "%04d-%02d-01", month.year, month.month);
    return date;
}

Figure month_label(Month month) {
    Figure label;
    int before = month.month - 1;
    if (before % MONTHS_PER_QUARTER == 0) {
        text_format(label.text, sizeof label.text, "%d Q%d", month.year,
                    before / MONTHS_PER_QUARTER + 1);
    } else {
        text_format(label.text, sizeof label.text, "%s %d", MONTH_NAMES[before], month.year);
    }
    return label;
}
