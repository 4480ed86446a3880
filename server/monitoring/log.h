/* The log: one JSON object a line on stderr, from any thread. */
#ifndef HAVEN_SERVER_MONITORING_LOG_H
#define HAVEN_SERVER_MONITORING_LOG_H

#include "base/error.h"

#include <jansson.h>

typedef enum {
    LOG_INFO,
    LOG_WARNING,
    LOG_ERROR,
} LogLevel;

extern const char *const LOG_LEVEL_NAMES[]; /* ends in NULL */

/* Call it before any thread starts. */
void log_set_level(LogLevel lowest);

/* Takes over `fields`, an object or NULL. */
void log_event(LogLevel level, const char *event, json_t *fields);

void log_failure(const char *event, const Error *error);

/* Lines that were dropped because nothing was reading stderr. */
size_t log_dropped_lines(void);

#endif
