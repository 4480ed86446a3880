/* Text for messages that people read. */
#ifndef HAVEN_BASE_TEXT_H
#define HAVEN_BASE_TEXT_H

#include <stdarg.h>
#include <stddef.h>

/* Like snprintf, but text that does not fit is cut between UTF-8 characters. */
__attribute__((format(printf, 3, 4))) void text_format(char *text, size_t size, const char *format,
                                                       ...);
__attribute__((format(printf, 3, 0))) void text_vformat(char *text, size_t size, const char *format,
                                                        va_list arguments);

/* The same, at the end of the text that is there. */
__attribute__((format(printf, 3, 4))) void text_append(char *text, size_t size, const char *format,
                                                       ...);

enum {
    FIGURE_SIZE = 40
};

/* A number as text, returned by value so that it can stand in a list of printf arguments. */
typedef struct {
    char text[FIGURE_SIZE];
} Figure;

/* "1,234,568": rounded to a whole number. */
Figure figure_count(double value);

/* "$1,234,568", or "$1,234,567.50" where there are cents. */
Figure figure_dollars(double value);
Figure figure_whole_dollars(double value);

#endif
