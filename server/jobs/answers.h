/* The text of ended jobs that were read lately, so that all who read one share a copy, and a poll
 * reads nothing from the database unless something has been written. Any thread may call these. */
#ifndef HAVEN_SERVER_JOBS_ANSWERS_H
#define HAVEN_SERVER_JOBS_ANSWERS_H

#include "base/shared_text.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct Answers Answers;

typedef struct {
    SharedText *text; /* or NULL */
    uint64_t writes;  /* db_write_count(), from before the text was last seen to be true */
} Answer;

Answers *answers_new(void);
void answers_free(Answers *answers);

/* The caller becomes an owner of the text. */
Answer answers_find(Answers *answers, const char *id);

/* Adds or replaces the job's answer. The caller stays an owner of the text. */
void answers_keep(Answers *answers, const char *id, Answer answer);

/* Drops those that nobody has read for a few seconds. */
void answers_forget_idle(Answers *answers);

#endif
