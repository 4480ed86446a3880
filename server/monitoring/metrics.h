/* Counts since the daemon started, in Prometheus's text format. Any thread may add to them. */
#ifndef HAVEN_SERVER_MONITORING_METRICS_H
#define HAVEN_SERVER_MONITORING_METRICS_H

#include "formats/json/buffer.h"

#define MEDIA_TYPE_METRICS "text/plain; version=0.0.4; charset=utf-8"

typedef struct Metrics Metrics;

Metrics *metrics_new(void);
void metrics_free(Metrics *metrics);

/* Labels come from Haven's own tables, never from a user, so they are few and need no escapes. */
void metrics_count_request(Metrics *metrics, const char *method, const char *route, unsigned status,
                           double seconds);
void metrics_count_job(Metrics *metrics, const char *kind, const char *status, double seconds);

/* The counts, and the state of the process. */
void metrics_write(Metrics *metrics, Buffer *text);

void metrics_write_gauge(Buffer *text, const char *name, const char *help, double value);

#endif
