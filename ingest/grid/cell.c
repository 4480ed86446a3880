#include "ingest/grid/cell.h"

#include "base/memory.h"
#include "ingest/grid/heading.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    NUMERAL_SIZE = 64,
    EXPONENT_SIZE = 6,
    LONGEST_YEAR_TEXT = 40,
    DIGITS_PER_GROUP = 3,
};

static const double LARGEST_CODE = 1e15;
static const double MISSING_CODES[] = {
    -999, -9999, -99999, -222222222, -333333333, -555555555, -666666666, -888888888, -999999999,
}; /* the long ones are the Census Bureau's */

static const char MISSING_WORDS[] =
    "na|nan|null|none|missing|unknown|unreliable|unavailable|data unavailable|not available|"
    "not applicable|no data|nd|not reported|nr|tbd|insufficient data|dsu|dnc|dna|nsd|lne|"
    "unstable|not shown|not collected|not calculated|no value|blank";
static const char SUPPRESSED_WORDS[] =
    "suppressed|data suppressed|withheld|censored|redacted|masked|too few";
static const char DASHES[] = "-|\u2013|\u2014|\u2212|.|\u2026|$| ";
static const char FOOTNOTE_MARKS[] = "*|\u2020|\u2021|\u00A7|\u00B6|^|~";
static const char RANGE_SIGNS[] = "-|\u2013|\u2014|to|TO|To";
static const char UP_TO_SIGNS[] = "<=|\u2264|=<";
static const char UNDER_SIGNS[] = "<|less than|Less than|fewer than|Fewer than|under|Under";
static const char MINUS_SIGNS[] = "-|\u2212|\u2013";
static const char GROUP_SPACES[] = " |\u00A0|\u202F|\u2009|'|\u2019";

/* Moves past the first of `signs` that the text starts with. */
static bool skip(const char **text, const char *signs) {
    for (; **text != '\0' && signs != NULL; signs = next_name(signs)) {
        if (**text == *signs && strncmp(*text, signs, strcspn(signs, "|")) == 0) {
            *text += strcspn(signs, "|");
            return true;
        }
    }
    return false;
}

static void skip_spaces(const char **text) {
    while (skip(text, GROUP_SPACES)) {
    }
}

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

/* A number's text, taken apart. */
typedef struct {
    char body[NUMERAL_SIZE]; /* digits, points, commas, and a space for any other separator */
    const char *exponent;    /* "e-3" and whatever follows it, or NULL */
    bool negative;
    bool is_percent;
} Numeral;

static bool scan_body(const char **text, Numeral *numeral) {
    size_t length = 0;
    for (; length + 1 < NUMERAL_SIZE; length++) {
        const char *next = *text;
        if (is_digit(*next) || *next == '.' || *next == ',') {
            numeral->body[length] = *next++;
        } else if (skip(&next, GROUP_SPACES) && is_digit(*next)) {
            numeral->body[length] = ' ';
        } else {
            break;
        }
        *text = next;
    }
    numeral->body[length] = '\0';
    return length + 1 < NUMERAL_SIZE && strpbrk(numeral->body, DIGITS) != NULL;
}

static void scan_exponent(const char **text, Numeral *numeral) {
    if (**text != 'e' && **text != 'E') {
        return;
    }
    const char *digits = *text + 1;
    digits += *digits == '+' || *digits == '-';
    size_t count = strspn(digits, DIGITS);
    if (count > 0 && count <= DIGITS_PER_GROUP) {
        numeral->exponent = *text;
        *text = digits + count;
    }
}

static bool scan_numeral(const char *text, Numeral *numeral) {
    *numeral = (Numeral){0};
    if (!is_digit(*text)) {
        skip_spaces(&text);
        numeral->negative = skip(&text, MINUS_SIGNS);
        if (!numeral->negative) {
            skip(&text, "+");
        }
        if (skip(&text, "$")) {
            skip_spaces(&text);
            numeral->negative = numeral->negative || skip(&text, "-");
        }
    }
    if (!scan_body(&text, numeral)) {
        return false;
    }
    scan_exponent(&text, numeral);
    if (*text != '\0') {
        skip_spaces(&text);
        numeral->is_percent = skip(&text, "%");
        skip(&text, "$");
    }
    return *text == '\0';
}

/* Whether the body is a number if `mark` is its decimal mark, so that the rest group thousands. */
static bool fits_mark(const char *body, char mark) {
    size_t leading = strspn(body, DIGITS);
    const char *rest = body + leading;
    if (*rest != '\0' && *rest != mark) {
        if (leading == 0 || leading > DIGITS_PER_GROUP || body[0] == '0') {
            return false;
        }
        for (char separator = *rest; *rest == separator; rest += 1 + DIGITS_PER_GROUP) {
            if (strspn(rest + 1, DIGITS) != DIGITS_PER_GROUP) {
                return false;
            }
        }
    }
    if (*rest == mark) {
        rest += 1 + strspn(rest + 1, DIGITS);
    }
    return *rest == '\0';
}

/* Before an exponent there are no thousands. */
static bool numeral_fits(const Numeral *numeral, char mark) {
    const char *separators = mark == '.' ? ", " : ". ";
    return fits_mark(numeral->body, mark) &&
           (numeral->exponent == NULL || strpbrk(numeral->body, separators) == NULL);
}

static double numeral_value(const Numeral *numeral, char mark) {

    char plain[NUMERAL_SIZE + EXPONENT_SIZE];
    size_t length = 0;
    for (const char *at = numeral->body; *at != '\0'; at++) {
        if (is_digit(*at) || *at == mark) {
            plain[length++] = (char)(*at == mark ? '.' : *at);
        }
    }
    if (numeral->exponent != NULL) {
        size_t size = strnlen(numeral->exponent, EXPONENT_SIZE - 1);
        memcpy(plain + length, numeral->exponent, size);
        length += size;
    }
    plain[length] = '\0';
    double value = strtod(plain, NULL);
    return numeral->negative && value != 0 ? -value : value;
}

static DecimalMark numeral_mark(const Numeral *numeral) {
    bool point = numeral_fits(numeral, '.');
    if (point == numeral_fits(numeral, ',')) {
        return MARK_UNKNOWN;
    }
    return point ? MARK_POINT : MARK_COMMA;
}

DecimalMark cell_evident_mark(const char *text) {
    Numeral numeral;
    if (strpbrk(text, ".,") == NULL || !scan_numeral(text, &numeral)) {
        return MARK_UNKNOWN;
    }
    /* "1." is more often the number of a note. */
    bool ends_in_digit = is_digit(numeral.body[strlen(numeral.body) - 1]);
    return ends_in_digit ? numeral_mark(&numeral) : MARK_UNKNOWN;
}

static bool is_made_of(const char *text, const char *pieces) {
    while (skip(&text, pieces)) {
    }
    return *text == '\0';
}

/* Moves past a whole number and the spaces around it. NAN where there is none. */
static double take_count(const char **text) {
    skip_spaces(text);
    size_t digits = strspn(*text, DIGITS);
    double count = digits > 0 ? (double)strtol(*text, NULL, DECIMAL_BASE) : NAN;
    *text += digits;
    skip_spaces(text);
    return count;
}

double cell_at_most(Cell cell) {
    const char *text = cell.text;
    double most = NAN;
    if (skip(&text, UP_TO_SIGNS)) {
        most = take_count(&text);
    } else if (skip(&text, UNDER_SIGNS)) {
        most = take_count(&text) - 1;
    } else {
        double least = take_count(&text);
        most = skip(&text, RANGE_SIGNS) ? take_count(&text) : NAN;
        most = least < most ? most : NAN;
    }
    return *text == '\0' && most >= 0 ? most : NAN;
}

/* "(X)", "(D)" and "[S]" are how federal tables say that there is no figure. */
static bool is_letter_in_brackets(const char *text) {
    return strlen(text) == strlen("(X)") && strchr("([", text[0]) != NULL &&
           isalpha((unsigned char)text[1]) && strchr(")]", text[2]) != NULL;
}

static NumberStatus status_of_words(const char *text) {
    if (is_made_of(text, DASHES) || heading_is(text, MISSING_WORDS) ||
        is_letter_in_brackets(text)) {
        return NUMBER_MISSING;
    }
    Numeral bound;
    bool is_bound = text[0] == '<' && scan_numeral(text + 1 + (text[1] == '='), &bound);
    if (is_bound || is_made_of(text, FOOTNOTE_MARKS) || heading_is(text, SUPPRESSED_WORDS)) {
        return NUMBER_SUPPRESSED;
    }
    return NUMBER_UNREADABLE;
}

static Number read_numeral(const Numeral *numeral, char mark, NumberStatus status) {
    double value = numeral_fits(numeral, mark) ? numeral_value(numeral, mark) : NAN;
    if (!isfinite(value)) {
        return (Number){.status = NUMBER_UNREADABLE, .value = NAN};
    }
    for (size_t i = 0; i < COUNT_OF(MISSING_CODES); i++) {
        if (value == MISSING_CODES[i]) {
            return (Number){.status = NUMBER_MISSING, .value = NAN};
        }
    }
    return (Number){status, value, numeral->is_percent};
}

Number cell_number(Cell cell) {
    Numeral numeral;
    if (!scan_numeral(cell.text, &numeral)) {
        return (Number){.status = status_of_words(cell.text), .value = NAN};
    }
    DecimalMark mark = cell.mark != MARK_UNKNOWN ? cell.mark : numeral_mark(&numeral);
    const char *separator = strpbrk(numeral.body, ".,");
    if (mark == MARK_UNKNOWN && separator != NULL) {
        return read_numeral(&numeral, *separator == '.' ? ',' : '.', NUMBER_AMBIGUOUS);
    }
    return read_numeral(&numeral, mark == MARK_COMMA ? ',' : '.', NUMBER_READ);
}

/* A code or a year is whole, which tells its mark whatever the sheet's is. -1 if it is not. */
static long whole_number(const char *text) {
    Numeral numeral;
    if (!scan_numeral(text, &numeral) || numeral.negative || numeral.is_percent) {
        return -1;
    }
    /* Read with the other mark as the decimal one first, so that "1,000" is a thousand. */
    const char *marks = strchr(numeral.body, ',') != NULL ? ".," : ",.";
    for (const char *mark = marks; *mark != '\0'; mark++) {
        double value = numeral_fits(&numeral, *mark) ? numeral_value(&numeral, *mark) : NAN;
        if (value == floor(value) && value < LARGEST_CODE) {
            return (long)value;
        }
    }
    return -1;
}

/* The one run of four digits in a text. "2018-2019" has two and "2018-19" is a span: neither has
 * a year. */
static long year_within(const char *text) {
    long year = 0;
    size_t runs = 0;
    const char *after_year = "";
    for (const char *at = strpbrk(text, DIGITS); at != NULL; at = strpbrk(at, DIGITS)) {
        size_t length = strspn(at, DIGITS);
        if (length > YEAR_DIGITS || (length == YEAR_DIGITS && year != 0)) {
            return 0;
        }
        if (length == YEAR_DIGITS) {
            year = strtol(at, NULL, DECIMAL_BASE);
            after_year = at + length;
        }
        runs++;
        at += length;
    }
    return runs == 2 && strpbrk(after_year, DIGITS) != NULL ? 0 : year;
}

int cell_year(Cell cell) {

    long year = whole_number(cell.text);
    if (year < 0 && cell.text[0] != '-' && strlen(cell.text) <= LONGEST_YEAR_TEXT) {
        year = year_within(cell.text);
    }
    return year >= EARLIEST_YEAR && year <= LATEST_YEAR ? (int)year : 0;
}

long cell_code(Cell cell) {
    const char *text = cell.text;
    const char *after_level = text + strspn(text, DIGITS);
    if (strncasecmp(after_level, "US", 2) == 0 && is_digit(after_level[2])) {
        return whole_number(after_level + 2);
    }
    /* ="01001" is how some exports keep a spreadsheet from dropping the zero. */
    if (skip(&text, "=\"")) {
        size_t digits = strspn(text, DIGITS);
        bool is_code = digits > 0 && strcmp(text + digits, "\"") == 0;
        double value = is_code ? strtod(text, NULL) : LARGEST_CODE;
        return value < LARGEST_CODE ? (long)value : -1;
    }
    return whole_number(text);
}
