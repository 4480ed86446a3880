#include "server/transport/waiting.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/threads.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct WaitingRoom {
    pthread_t timer;
    Guard guard; /* over all that follows */
    Waiter *waiters;
    size_t size;
    size_t news;
};

/* Wakes those whose topic it is or whose deadline is past. Returns the next deadline. */
static double wake_waiters(WaitingRoom *room, const char *topic, double now) {
    double next_deadline = INFINITY;
    Waiter **link = &room->waiters;
    while (*link != NULL) {
        Waiter *waiter = *link;
        if (waiter->deadline <= now || (topic != NULL && strcmp(waiter->topic, topic) == 0)) {
            *link = waiter->next;
            room->size--;
            waiter->wake(waiter->context);
        } else {
            next_deadline = fmin(next_deadline, waiter->deadline);
            link = &waiter->next;
        }
    }
    return next_deadline;
}

static void *keep_deadlines(void *context) {
    WaitingRoom *room = context;
    guard_lock(&room->guard);
    while (!room->guard.stopping) {
        guard_wait(&room->guard, wake_waiters(room, NULL, clock_seconds()));
    }
    guard_unlock(&room->guard);
    return NULL;
}

WaitingRoom *waiting_room_open(void) {
    WaitingRoom *room = allocate(1, sizeof *room);
    guard_init(&room->guard);
    room->timer = thread_start("deadlines", keep_deadlines, room);
    return room;
}

void waiting_room_close(WaitingRoom *room) {
    guard_stop(&room->guard);
    pthread_join(room->timer, NULL);
    guard_destroy(&room->guard);
    free(room);
}

size_t waiting_room_news(WaitingRoom *room) {
    guard_lock(&room->guard);
    size_t news = room->news;
    guard_unlock(&room->guard);
    return news;
}

void waiting_room_enter(WaitingRoom *room, Waiter *waiter, size_t news_seen) {
    guard_lock(&room->guard);
    if (room->news != news_seen) {
        waiter->wake(waiter->context);
    } else {
        waiter->next = room->waiters;
        room->waiters = waiter;
        room->size++;
        guard_signal(&room->guard);
    }
    guard_unlock(&room->guard);
}

void waiting_room_announce(WaitingRoom *room, const char *topic) {
    guard_lock(&room->guard);
    room->news++;
    wake_waiters(room, topic, topic != NULL ? clock_seconds() : (double)INFINITY);
    guard_unlock(&room->guard);
}

size_t waiting_room_size(WaitingRoom *room) {
    guard_lock(&room->guard);
    size_t size = room->size;
    guard_unlock(&room->guard);
    return size;
}
