#include "tests/server/service/trial.h"

#include "base/clock.h"
#include "base/memory.h"

#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static const char *text_field(const json_t *request, const char *name) {
    return json_string_value(json_object_get(request, name));
}

static void dawdle(double seconds) {
    if (seconds > 0) {
        close(creat("decoding", S_IRUSR));
        usleep((useconds_t)(seconds * 1e6));
    }
}

static json_t *decode(Submission *submission, Error *error) {
    dawdle(json_number_value(json_object_get(submission->fields, "decode_seconds")));
    const char *region = text_field(submission->fields, "region");
    const char *job = text_field(submission->fields, "job");
    bool valid = (region == NULL || submission_use_region(submission, region, "/region", error)) &&
                 (job == NULL || submission_use_job(submission, job, "trial", "/job", error));
    return valid ? json_incref(submission->fields) : NULL;
}

static size_t split(const json_t *request) {
    const json_t *tasks = json_object_get(request, "tasks");
    return tasks != NULL ? (size_t)json_integer_value(tasks) : 1;
}

/* False if the monitor stopped it. */
static bool pass_time(const Task *task) {
    const char *until = text_field(task->request, "until");
    double seconds = json_number_value(json_object_get(task->request, "seconds"));
    bool stubborn = json_is_true(json_object_get(task->request, "stubborn"));
    bool busy = json_is_true(json_object_get(task->request, "busy"));
    double started = clock_seconds();
    while (clock_seconds() - started < seconds || (until != NULL && access(until, F_OK) != 0)) {
        double width = 1e6 - floor(1000 * (clock_seconds() - started));
        if (!stubborn && !monitor_keep_going(task->monitor, &(Bounds){-width, width})) {
            return false;
        }
        if (!busy) {
            usleep(1000);
        }
    }
    return true;
}

static size_t recurse(size_t depth) {
    volatile char frame[512] = {1};
    return depth == SIZE_MAX ? 0 : recurse(depth + 1) / 2 + (size_t)frame[0];
}

static bool act(const char *deed, Error *error) {
    if (strcmp(deed, "segfault") == 0) {
        *(volatile char *)mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) = 1;
    } else if (strcmp(deed, "abort") == 0) {
        abort();
    } else if (strcmp(deed, "overflow") == 0) {
        return recurse(0) > 0;
    }
    return FAIL(error, ERROR_INVALID, "trial_failed", "The trial was told to fail.");
}

/* NULL if the request asks for none. */
static json_t *padding(const json_t *request) {
    size_t size = (size_t)json_integer_value(json_object_get(request, "bytes"));
    char *text = memset(allocate(size, 1), 'x', size);
    json_t *string = size > 0 ? json_stringn_nocheck(text, size) : NULL;
    free(text);
    return string;
}

static json_t *run_task(const Task *task, Error *error) {
    bool finished = pass_time(task);
    const char *deed = text_field(task->request, "act");
    if (finished && deed != NULL && !act(deed, error)) {
        return NULL;
    }
    const char *region = text_field(task->request, "region");
    const char *job = text_field(task->request, "job");
    return json_pack(
        "{s:i, s:b, s:O*, s:O*, s:o*}", "index", (int)task->index, "finished", finished, "budget",
        region != NULL ? snapshot_table(task->snapshot, region, "budget") : NULL, "other",
        job != NULL ? json_object_get(snapshot_job(task->snapshot, job), "result") : NULL,
        "padding", padding(task->request));
}

static json_t *gather(const Gathering *gathering, Error *error) {
    (void)error;
    json_t *rows = json_array();
    for (size_t i = 0; i < gathering->count; i++) {
        const TaskOutcome *outcome = &gathering->outcomes[i];
        json_array_append(rows, outcome->result != NULL ? outcome->result : outcome->problem);
    }
    return json_pack("{s:o}", "rows", rows);
}

const JobKind TRIAL_KIND = {
    .name = "trial",
    .collection = "trials",
    .decode = decode,
    .split = split,
    .run_task = run_task,
    .gather = gather,
};
