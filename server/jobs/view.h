/* A job as the API shows it. Stored JSON is spliced in as text, so a poll parses nothing. */
#ifndef HAVEN_SERVER_JOBS_VIEW_H
#define HAVEN_SERVER_JOBS_VIEW_H

#include "db/jobs.h"
#include "formats/json/buffer.h"

/* `result` is JSON, or NULL if the job has none. */
void job_write(Buffer *text, const JobRecord *job, const char *result);

/* Without the member `result`. */
void job_write_summary(Buffer *text, const JobRecord *job);

#endif
