#include "db/turn.h"

#include <pthread.h>

/* A process serves one database, so there is one line. */
static struct {
    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t moved;
    uint64_t next_ticket;
    uint64_t served;
} line = {.lock = PTHREAD_MUTEX_INITIALIZER, .moved = PTHREAD_COND_INITIALIZER};

void turn_take(void) {
    pthread_mutex_lock(&line.lock);
    uint64_t ticket = line.next_ticket++;
    while (line.served != ticket) {
        pthread_cond_wait(&line.moved, &line.lock);
    }
    pthread_mutex_unlock(&line.lock);
}

void turn_pass(void) {
    pthread_mutex_lock(&line.lock);
    line.served++;
    pthread_cond_broadcast(&line.moved);
    pthread_mutex_unlock(&line.lock);
}

uint64_t turn_count(void) {
    pthread_mutex_lock(&line.lock);
    uint64_t served = line.served;
    pthread_mutex_unlock(&line.lock);
    return served;
}
