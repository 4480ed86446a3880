/* Where requests wait for news, such as the end of a job, without holding a thread. */
#ifndef HAVEN_SERVER_TRANSPORT_WAITING_H
#define HAVEN_SERVER_TRANSPORT_WAITING_H

#include <stdbool.h>
#include <stddef.h>

typedef struct Waiter Waiter;
struct Waiter {
    const char *topic;
    double deadline;
    void (*wake)(void *context); /* called exactly once, on any thread */
    void *context;
    Waiter *next;
};

typedef struct WaitingRoom WaitingRoom;

WaitingRoom *waiting_room_open(void);

/* Nobody may be waiting. */
void waiting_room_close(WaitingRoom *room);

/* How many announcements there have been. */
size_t waiting_room_news(WaitingRoom *room);

/* If there has been news since `news_seen`, the waiter wakes at once and should look again. So an
 * announcement between its last look and this call is not missed. */
void waiting_room_enter(WaitingRoom *room, Waiter *waiter, size_t news_seen);

/* Wakes those who wait for `topic`; or everybody, if it is NULL. */
void waiting_room_announce(WaitingRoom *room, const char *topic);

size_t waiting_room_size(WaitingRoom *room);

#endif
