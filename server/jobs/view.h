/* A job as the API shows it. Stored JSON is spliced in as text, so a poll parses nothing. */
#ifndef HAVEN_SERVER_JOBS_VIEW_H
#define HAVEN_SERVER_JOBS_VIEW_H

#include "db/jobs.h"
#include "formats/json/buffer.h"

/* All but the result, which never changes once the job has ended, and then the rest. `result` is
 * JSON, or NULL if the job has none. */
void job_write_opening(Buffer *text, const JobRecord *job);
void job_write_closing(Buffer *text, const char *result);

/* Without the member `result`. */
void job_write_summary(Buffer *text, const JobRecord *job);

#endif
