#include "ingest/grid/xlsx/xlsx.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

/* The numbers of the formats that are built in. */
enum {
    FORMAT_PERCENT = 9,
    FORMAT_PERCENT_DECIMALS = 10,
    FORMAT_FIRST_DATE = 14,
    FORMAT_LAST_DATE = 17,
    FORMAT_DATE_AND_TIME = 22,
    FORMAT_COUNT = 4096, /* far more than a spreadsheet allows */
};

enum {
    PERCENT = 100,
    SECONDS_PER_DAY = 86400,
    DAYS_FROM_1900_TO_1970 = 25569,
    DAYS_FROM_1904_TO_1970 = 24107,
    LAST_DAY = 2958465, /* of the year 9999 */
};

typedef struct {
    Styles *styles;
    Shown of_format[FORMAT_COUNT];
    bool in_cell_styles;
} Reading;

/* Text in quotes or brackets, or after an escape, is shown as it is and means nothing. */
static Shown shown_by_code(const char *code) {
    for (const char *at = code; *at != '\0'; at++) {
        if (*at == '"' || *at == '[') {
            at = strchr(at + 1, *at == '"' ? '"' : ']');
            if (at == NULL) {
                break;
            }
        } else if (strchr("\\_*", *at) != NULL && at[1] != '\0') {
            at++;
        } else if (*at == '%') {
            return SHOWN_PERCENT;
        } else if (strchr("yYdD", *at) != NULL) {
            return SHOWN_DATE;
        }
    }
    return SHOWN_PLAIN;
}

static size_t format_number(const char **attributes) {
    size_t number = strtoul(xml_attribute(attributes, "numFmtId"), NULL, DECIMAL_BASE);
    return number < FORMAT_COUNT ? number : 0;
}

static void on_start(void *context, const char *name, const char **attributes) {
    Reading *reading = context;
    Styles *styles = reading->styles;
    if (strcmp(name, "numFmt") == 0) {
        reading->of_format[format_number(attributes)] =
            shown_by_code(xml_attribute(attributes, "formatCode"));
    } else if (strcmp(name, "cellXfs") == 0) {
        reading->in_cell_styles = true;
    } else if (strcmp(name, "xf") == 0 && reading->in_cell_styles) {
        styles->of_style =
            grow(styles->of_style, &styles->capacity, styles->count + 1, sizeof(Shown));
        styles->of_style[styles->count++] = reading->of_format[format_number(attributes)];
    }
}

static void on_end(void *context, const char *name) {
    Reading *reading = context;
    reading->in_cell_styles = reading->in_cell_styles && strcmp(name, "cellXfs") != 0;
}

bool styles_read(Package *package, const char *part, Styles *styles) {
    static const XmlVisitor VISITOR = {on_start, on_end, NULL};
    Reading reading = {.styles = styles};
    reading.of_format[FORMAT_PERCENT] = SHOWN_PERCENT;
    reading.of_format[FORMAT_PERCENT_DECIMALS] = SHOWN_PERCENT;
    reading.of_format[FORMAT_DATE_AND_TIME] = SHOWN_DATE;
    for (size_t format = FORMAT_FIRST_DATE; format <= FORMAT_LAST_DATE; format++) {
        reading.of_format[format] = SHOWN_DATE;
    }
    return package_read(package, part, &VISITOR, &reading);
}

Figure styles_show(const Styles *styles, size_t style, const char *stored) {
    Figure figure = {{0}};
    Shown shown = style < styles->count ? styles->of_style[style] : SHOWN_PLAIN;
    if (shown == SHOWN_PLAIN) {
        return figure;
    }
    double value = strtod(stored, NULL);
    if (shown == SHOWN_PERCENT) {
        snprintf(figure.text, sizeof figure.text, "%.15g%%", value * PERCENT);
    } else if (value >= 0 && value <= LAST_DAY) {
        long epoch = styles->counts_from_1904 ? DAYS_FROM_1904_TO_1970 : DAYS_FROM_1900_TO_1970;
        time_t seconds = ((time_t)floor(value) - epoch) * SECONDS_PER_DAY;
        struct tm date;
        strftime(figure.text, sizeof figure.text, "%Y-%m-%d", gmtime_r(&seconds, &date));
    }
    return figure;
}
