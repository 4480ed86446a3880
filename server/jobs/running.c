#include "server/jobs/running.h"

#include "base/clock.h"
#include "base/memory.h"

#include <pthread.h>
#include <stdlib.h>

/* A lock for each slot, so that workers never contend. */
struct Slot {
    pthread_mutex_t lock; /* guards the rest */
    bool shutting_down;
    TaskState task;
};

struct Running {
    Slot *slots;
    size_t count;
};

Running *running_new(size_t slot_count) {
    Running *running = allocate(1, sizeof *running);
    *running = (Running){allocate(slot_count, sizeof(Slot)), slot_count};
    for (size_t i = 0; i < slot_count; i++) {
        pthread_mutex_init(&running->slots[i].lock, NULL);
    }
    return running;
}

void running_free(Running *running) {
    for (size_t i = 0; i < running->count; i++) {
        pthread_mutex_destroy(&running->slots[i].lock);
    }
    free(running->slots);
    free(running);
}

Slot *running_slot(Running *running, size_t index) {
    return &running->slots[index];
}

static void note_bounds(TaskState *task, const Bounds *bounds) {
    Bounds *latest = &task->latest.bounds;
    if (task->bounds_seen == 0 || bounds->lower_bound != latest->lower_bound ||
        bounds->upper_bound != latest->upper_bound) {
        *latest = *bounds;
        task->bounds_seen++;
    }
}

static bool keep_going(void *context, const Bounds *bounds) {
    Slot *slot = context;
    TaskState *task = &slot->task;
    pthread_mutex_lock(&slot->lock);
    if (bounds != NULL && task->keeps_bounds) {
        note_bounds(task, bounds);
    }
    task->interrupted = slot->shutting_down && !task->cancelled;
    bool going = !task->cancelled && !task->interrupted;
    pthread_mutex_unlock(&slot->lock);
    return going;
}

Monitor slot_take(Slot *slot, int64_t job, bool keeps_bounds) {
    pthread_mutex_lock(&slot->lock);
    slot->task = (TaskState){.job = job, .started = clock_seconds(), .keeps_bounds = keeps_bounds};
    pthread_mutex_unlock(&slot->lock);
    return (Monitor){keep_going, slot};
}

TaskState slot_state(Slot *slot) {
    pthread_mutex_lock(&slot->lock);
    TaskState task = slot->task;
    pthread_mutex_unlock(&slot->lock);
    task.latest.seconds = clock_seconds() - task.started;
    return task;
}

void running_bounds(Running *running, int64_t job, Bounds *bounds) {
    for (size_t i = 0; i < running->count; i++) {
        TaskState task = slot_state(&running->slots[i]);
        if (task.job == job && task.bounds_seen > 0) {
            *bounds = task.latest.bounds;
        }
    }
}

void running_cancel(Running *running, int64_t job) {
    for (size_t i = 0; i < running->count; i++) {
        Slot *slot = &running->slots[i];
        pthread_mutex_lock(&slot->lock);
        if (slot->task.job == job) {
            slot->task.cancelled = true;
        }
        pthread_mutex_unlock(&slot->lock);
    }
}

void running_interrupt(Running *running) {
    for (size_t i = 0; i < running->count; i++) {
        Slot *slot = &running->slots[i];
        pthread_mutex_lock(&slot->lock);
        slot->shutting_down = true;
        pthread_mutex_unlock(&slot->lock);
    }
}
