#include "server/monitoring/log.h"

#include "formats/json/text.h"
#include "formats/json/values.h"

#include <poll.h>
#include <pthread.h>
#include <time.h>
#include <unistd.h>

enum {
    READER_PATIENCE_MILLISECONDS = 100,
    NANOSECONDS_PER_MILLISECOND = 1000000,
};

const char *const LOG_LEVEL_NAMES[] = {"info", "warning", "error", NULL};

/* A process has one stderr, so this is global. The lock keeps lines whole, and guards the rest. */
static struct {
    LogLevel lowest;
    pthread_mutex_t lock;
    bool stalled;
    size_t dropped;
} output = {.lock = PTHREAD_MUTEX_INITIALIZER};

void log_set_level(LogLevel lowest) {
    output.lowest = lowest;
}

static void add_time(Buffer *line) {
    struct timespec now;
    struct tm utc;
    char seconds[sizeof "2000-01-01T00:00:00"];
    clock_gettime(CLOCK_REALTIME, &now);
    strftime(seconds, sizeof seconds, "%FT%T", gmtime_r(&now.tv_sec, &utc));
    buffer_format(line, "\"%s.%03ldZ\"", seconds, now.tv_nsec / NANOSECONDS_PER_MILLISECOND);
}

/* A reader that has stopped costs lines, but does not stop the daemon. */
static void write_line(const Buffer *line) {
    pthread_mutex_lock(&output.lock);
    struct pollfd reader = {.fd = STDERR_FILENO, .events = POLLOUT};
    output.stalled = poll(&reader, 1, output.stalled ? 0 : READER_PATIENCE_MILLISECONDS) == 0;
    if (output.stalled || write(STDERR_FILENO, line->bytes, line->size) < 0) {
        output.dropped++;
    }
    pthread_mutex_unlock(&output.lock);
}

void log_event(LogLevel level, const char *event, json_t *fields) {
    if (level >= output.lowest) {
        Buffer line = {0};
        buffer_add_text(&line, "{\"time\":");
        add_time(&line);
        buffer_format(&line, ",\"level\":\"%s\",\"event\":\"%s\"", LOG_LEVEL_NAMES[level], event);
        const char *name = NULL;
        json_t *value = NULL;
        json_object_foreach(fields, name, value) {
            buffer_format(&line, ",\"%s\":", name);
            json_write(&line, value);
        }
        buffer_add_text(&line, "}\n");
        write_line(&line);
        buffer_free(&line);
    }
    json_decref(fields);
}

void log_failure(const char *event, const Error *error) {
    log_event(LOG_ERROR, event,
              json_pack("{s:s?, s:o}", "code", error->code, "detail", text_to_json(error->detail)));
}

size_t log_dropped_lines(void) {
    pthread_mutex_lock(&output.lock);
    size_t dropped = output.dropped;
    pthread_mutex_unlock(&output.lock);
    return dropped;
}
