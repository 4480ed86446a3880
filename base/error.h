/* The one error type, from a parser or the solver to the problem+json.
 *
 * A function that can fail returns false and fills the caller's Error, which starts zeroed. */
#ifndef HAVEN_BASE_ERROR_H
#define HAVEN_BASE_ERROR_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    ERROR_NONE,
    ERROR_MALFORMED,    /* the bytes cannot be read at all */
    ERROR_INVALID,      /* they can, and what they say is wrong or not enough */
    ERROR_UNAUTHORIZED, /* a token is needed */
    ERROR_FORBIDDEN,
    ERROR_NOT_FOUND,
    ERROR_NOT_ALLOWED, /* the thing exists, but not this action on it */
    ERROR_CONFLICT,
    ERROR_STALE, /* the thing has changed since the client read it */
    ERROR_TOO_LARGE,
    ERROR_BUSY,      /* worth trying again later */
    ERROR_STORAGE,   /* the database, or memory, is not to be had */
    ERROR_CANCELLED, /* a monitor asked for a stop before there was any result */
    ERROR_INTERNAL,
} ErrorKind;

enum {
    ERROR_DETAIL_SIZE = 1024,
    ERROR_MESSAGE_SIZE = 400,
    ERROR_NAME_SIZE = 96,
    ERROR_MAX_PLACES = 50,
};

typedef struct {
    char pointer[ERROR_NAME_SIZE]; /* a JSON pointer into the request, or empty */
    int input;                     /* in place of a pointer: a library's own name for it, or 0 */
    size_t row;                    /* as a spreadsheet numbers it, or 0 */
    char column[ERROR_NAME_SIZE];  /* the column's heading, or empty */
    char message[ERROR_MESSAGE_SIZE];
} ErrorPlace;

typedef struct {
    ErrorKind kind;
    const char *code; /* a string literal in snake_case that programs may rely on */
    char detail[ERROR_DETAIL_SIZE];
    ErrorPlace places[ERROR_MAX_PLACES];
    size_t place_count;
    size_t places_left_out; /* past the cap */
} Error;

/* Sets the kind, code and detail, and keeps the places. */
__attribute__((format(printf, 4, 5))) void
error_describe(Error *error, ErrorKind kind, const char *code, const char *format, ...);

/* These add a place. The first place of an error also makes it an ERROR_INVALID with that
 * message as its detail, unless it has been described. */
__attribute__((format(printf, 3, 4))) void error_add_field(Error *error, const char *pointer,
                                                           const char *format, ...);
__attribute__((format(printf, 3, 4))) void error_add_input(Error *error, int input,
                                                           const char *format, ...);
__attribute__((format(printf, 4, 5))) void
error_add_cell(Error *error, size_t row, const char *column, const char *format, ...);

/* The same four as expressions that are false, for `return FAIL(error, ...)`. */
#define FAIL(...) (error_describe(__VA_ARGS__), false)
#define FAIL_AT_FIELD(...) (error_add_field(__VA_ARGS__), false)
#define FAIL_AT_INPUT(...) (error_add_input(__VA_ARGS__), false)
#define FAIL_AT_CELL(...) (error_add_cell(__VA_ARGS__), false)

static inline bool error_is_set(const Error *error) {
    return error->kind != ERROR_NONE;
}

void error_clear(Error *error);

/* Replaces the error, for a library that could not allocate. Returns false. */
bool fail_for_lack_of_memory(Error *error);

#endif
