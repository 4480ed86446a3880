#include "base/text.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum {
    UTF8_FOLLOWER_MASK = 0xC0,
    UTF8_FOLLOWER = 0x80,
    UTF8_FIRST_LEADER = 0xC0,
    DIGITS_PER_GROUP = 3,
};

static const double LARGEST_GROUPED = 1e18;
static const double CENTS_PER_DOLLAR = 100;

static void drop_last_multibyte_character(char *text, size_t length) {
    while (length > 0 && ((unsigned char)text[length - 1] & UTF8_FOLLOWER_MASK) == UTF8_FOLLOWER) {
        length--;
    }
    if (length > 0 && (unsigned char)text[length - 1] >= UTF8_FIRST_LEADER) {
        length--;
    }
    text[length] = '\0';
}

void text_vformat(char *text, size_t size, const char *format, va_list arguments) {
    int length = vsnprintf(text, size, format, arguments);
    if (size > 0 && length > 0 && (size_t)length >= size) {
        drop_last_multibyte_character(text, size - 1);
    }
}

void text_format(char *text, size_t size, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text, size, format, arguments);
    va_end(arguments);
}

void text_append(char *text, size_t size, const char *format, ...) {
    size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text + used, size - used, format, arguments);
    va_end(arguments);
}

static Figure grouped(double value, const char *unit, int decimals) {
    Figure figure = {{0}};
    if (!(fabs(value) < LARGEST_GROUPED)) {
        snprintf(figure.text, sizeof figure.text, "%s%.3g", unit, value);
        return figure;
    }
    char digits[FIGURE_SIZE];
    snprintf(digits, sizeof digits, "%.*f", decimals, fabs(value));
    bool negative = value < 0 && strpbrk(digits, "123456789") != NULL;
    size_t whole = strcspn(digits, ".");
    size_t at =
        (size_t)snprintf(figure.text, sizeof figure.text, "%s%s", negative ? "-" : "", unit);
    for (size_t i = 0; digits[i] != '\0'; i++) {
        if (i > 0 && i < whole && (whole - i) % DIGITS_PER_GROUP == 0) {
            figure.text[at++] = ',';
        }
        figure.text[at++] = digits[i];
    }
    return figure;
}

Figure figure_count(double value) {
    return grouped(value, "", 0);
}

Figure figure_dollars(double value) {
    bool has_cents = fmod(round(value * CENTS_PER_DOLLAR), CENTS_PER_DOLLAR) != 0;
    return grouped(value, "$", has_cents ? 2 : 0);
}

Figure figure_whole_dollars(double value) {
    return figure_dollars(round(value));
}
