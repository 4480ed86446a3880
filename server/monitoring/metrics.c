#include "server/monitoring/metrics.h"

#include "base/memory.h"
#include "formats/json/text.h"
#include "server/monitoring/log.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum {
    LABELS_SIZE = 128,
};

static const double BUCKET_SECONDS[] = {0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60};

/* The events that have one set of labels. */
typedef struct {
    char labels[LABELS_SIZE];
    size_t count;
    double seconds;
    size_t within[COUNT_OF(BUCKET_SECONDS)];
} Tally;

typedef struct {
    const char *counter;
    const char *histogram;
    const char *help;
    Tally *tallies;
    size_t count;
    size_t capacity;
} Family;

struct Metrics {
    pthread_mutex_t lock; /* guards both families */
    Family requests;
    Family jobs;
    time_t started;
};

Metrics *metrics_new(void) {
    Metrics *metrics = allocate(1, sizeof *metrics);
    pthread_mutex_init(&metrics->lock, NULL);
    metrics->requests = (Family){.counter = "haven_http_requests_total",
                                 .histogram = "haven_http_request_duration_seconds",
                                 .help = "Requests answered"};
    metrics->jobs = (Family){.counter = "haven_jobs_total",
                             .histogram = "haven_job_duration_seconds",
                             .help = "Jobs ended"};
    metrics->started = time(NULL);
    return metrics;
}

void metrics_free(Metrics *metrics) {
    pthread_mutex_destroy(&metrics->lock);
    free(metrics->requests.tallies);
    free(metrics->jobs.tallies);
    free(metrics);
}

static Tally *find_tally(Family *family, const char *labels) {
    for (size_t i = 0; i < family->count; i++) {
        if (strcmp(family->tallies[i].labels, labels) == 0) {
            return &family->tallies[i];
        }
    }
    family->tallies = grow(family->tallies, &family->capacity, family->count + 1, sizeof(Tally));
    Tally *tally = &family->tallies[family->count++];
    *tally = (Tally){0};
    text_format(tally->labels, sizeof tally->labels, "%s", labels);
    return tally;
}

static void count_event(Metrics *metrics, Family *family, const char *labels, double seconds) {
    pthread_mutex_lock(&metrics->lock);
    Tally *tally = find_tally(family, labels);
    tally->count++;
    tally->seconds += seconds;
    for (size_t i = 0; i < COUNT_OF(BUCKET_SECONDS); i++) {
        tally->within[i] += seconds <= BUCKET_SECONDS[i];
    }
    pthread_mutex_unlock(&metrics->lock);
}

void metrics_count_request(Metrics *metrics, const char *method, const char *route, unsigned status,
                           double seconds) {
    char labels[LABELS_SIZE];
    text_format(labels, sizeof labels, "method=\"%s\",route=\"%s\",status=\"%u\"", method, route,
                status);
    count_event(metrics, &metrics->requests, labels, seconds);
}

void metrics_count_job(Metrics *metrics, const char *kind, const char *status, double seconds) {
    char labels[LABELS_SIZE];
    text_format(labels, sizeof labels, "kind=\"%s\",status=\"%s\"", kind, status);
    count_event(metrics, &metrics->jobs, labels, seconds);
}

static void write_histogram(const char *name, const Tally *tally, Buffer *text) {
    for (size_t i = 0; i < COUNT_OF(BUCKET_SECONDS); i++) {
        buffer_format(text, "%s_bucket{%s,le=\"%g\"} %zu\n", name, tally->labels, BUCKET_SECONDS[i],
                      tally->within[i]);
    }
    buffer_format(text, "%s_bucket{%s,le=\"+Inf\"} %zu\n", name, tally->labels, tally->count);
    buffer_format(text, "%s_sum{%s} %.6f\n", name, tally->labels, tally->seconds);
    buffer_format(text, "%s_count{%s} %zu\n", name, tally->labels, tally->count);
}

static void write_family(const Family *family, Buffer *text) {
    buffer_format(text, "# HELP %s %s.\n# TYPE %s counter\n", family->counter, family->help,
                  family->counter);
    for (size_t i = 0; i < family->count; i++) {
        const Tally *tally = &family->tallies[i];
        buffer_format(text, "%s{%s} %zu\n", family->counter, tally->labels, tally->count);
    }
    buffer_format(text, "# HELP %s %s, by the time they took.\n# TYPE %s histogram\n",
                  family->histogram, family->help, family->histogram);
    for (size_t i = 0; i < family->count; i++) {
        write_histogram(family->histogram, &family->tallies[i], text);
    }
}

void metrics_write_gauge(Buffer *text, const char *name, const char *help, double value) {
    buffer_format(text, "# HELP %s %s\n# TYPE %s gauge\n%s %s\n", name, help, name, name,
                  figure_exact(value).text);
}

/* The second figure of statm is the resident set, in pages. */
static double resident_bytes(void) {
    long pages = 0;
    FILE *file = fopen("/proc/self/statm", "re");
    if (file != NULL) {
        pages = fscanf(file, "%*d %ld", &pages) == 1 ? pages : 0;
        fclose(file);
    }
    return (double)(pages * sysconf(_SC_PAGESIZE));
}

void metrics_write(Metrics *metrics, Buffer *text) {
    pthread_mutex_lock(&metrics->lock);
    write_family(&metrics->requests, text);
    write_family(&metrics->jobs, text);
    pthread_mutex_unlock(&metrics->lock);

    metrics_write_gauge(text, "haven_log_lines_dropped",
                        "Log lines that nothing was there to read.", (double)log_dropped_lines());
    metrics_write_gauge(text, "process_resident_memory_bytes", "Resident memory.",
                        resident_bytes());
    metrics_write_gauge(text, "process_start_time_seconds", "When the daemon started.",
                        (double)metrics->started);
}
