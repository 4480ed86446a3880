#include "server/jobs/worker.h"

#include "base/memory.h"
#include "base/text.h"

#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    SPARE_STACK_BYTES = 1 << 17
};

static const int FAULTS[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};

/* A signal handler can be given nothing, so these are global. */
static char note_path[PATH_MAX];
static struct sigaction earlier_actions[COUNT_OF(FAULTS)];
static _Thread_local TaskKey suspect;

static void leave_note(void) {
    int note = open(note_path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (note >= 0 && write(note, &suspect, sizeof suspect) == (ssize_t)sizeof suspect) {
        fsync(note);
    }
}

static void on_fault(int signal_number, siginfo_t *cause, void *context) {
    (void)context;
    bool from_processor = cause->si_code > 0;
    if (suspect.job != 0 && (from_processor || cause->si_pid == getpid())) {
        leave_note();
    }
    for (size_t i = 0; i < COUNT_OF(FAULTS); i++) {
        sigaction(FAULTS[i], &earlier_actions[i], NULL);
    }
    /* A bad access happens again on return, which gives a core or a sanitizer its true place. */
    if (!from_processor || signal_number == SIGTRAP) {
        raise(signal_number);
    }
}

static TaskKey read_note(void) {
    TaskKey task = {0};
    int note = open(note_path, O_RDONLY | O_CLOEXEC);
    if (note < 0) {
        return task;
    }
    bool whole = read(note, &task, sizeof task) == (ssize_t)sizeof task;
    close(note);
    return whole ? task : (TaskKey){0};
}

TaskKey crash_watch(const char *database) {
    text_format(note_path, sizeof note_path, "%s-crash", database);
    struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    for (size_t i = 0; i < COUNT_OF(FAULTS); i++) {
        sigaction(FAULTS[i], &action, &earlier_actions[i]);
    }
    return read_note();
}

void crash_forget(void) {
    unlink(note_path);
}

void crash_guard_thread(void (*work)(void *context), void *context) {
    stack_t spare = {.ss_sp = allocate(SPARE_STACK_BYTES, 1), .ss_size = SPARE_STACK_BYTES};
    stack_t earlier;
    sigaltstack(&spare, &earlier);
    work(context);
    sigaltstack(&earlier, NULL);
    free(spare.ss_sp);
}

void crash_set_suspect(TaskKey task) {
    suspect = task;
}
