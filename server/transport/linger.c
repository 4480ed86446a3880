#include "server/transport/exchange.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/threads.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    MOST_SOCKETS = 32,
    POLL_MILLISECONDS = 20,
    SCRAP_SIZE = 1 << 16,
};

static const double LINGER_SECONDS = 5;

typedef struct {
    struct pollfd sockets[MOST_SOCKETS];
    double deadlines[MOST_SOCKETS];
    size_t count;
} Lingering;

struct Linger {
    pthread_t thread;
    Guard guard; /* over all that follows */
    Lingering open;
};

/* False once the client has finished. */
static bool discard_input(int socket) {
    char scrap[SCRAP_SIZE];
    ssize_t size = recv(socket, scrap, sizeof scrap, MSG_DONTWAIT);
    return size > 0 || (size < 0 && errno == EAGAIN);
}

static void tend_sockets(Lingering *open, double now) {
    for (size_t i = open->count; i-- > 0;) {
        if (now >= open->deadlines[i] || !discard_input(open->sockets[i].fd)) {
            close(open->sockets[i].fd);
            open->count--;
            open->sockets[i] = open->sockets[open->count];
            open->deadlines[i] = open->deadlines[open->count];
        }
    }
}

static void *run(void *context) {
    Linger *linger = context;
    guard_lock(&linger->guard);
    while (!linger->guard.stopping) {
        if (linger->open.count == 0) {
            guard_wait(&linger->guard, INFINITY);
            continue;
        }
        Lingering watched = linger->open;
        guard_unlock(&linger->guard);
        poll(watched.sockets, watched.count, POLL_MILLISECONDS);
        guard_lock(&linger->guard);
        tend_sockets(&linger->open, clock_seconds());
    }
    tend_sockets(&linger->open, INFINITY);
    guard_unlock(&linger->guard);
    return NULL;
}

Linger *linger_start(void) {
    Linger *linger = allocate(1, sizeof *linger);
    guard_init(&linger->guard);
    linger->thread = thread_start("linger", run, linger);
    return linger;
}

void linger_add(Linger *linger, int socket) {
    guard_lock(&linger->guard);
    Lingering *open = &linger->open;
    int copy = open->count < MOST_SOCKETS ? fcntl(socket, F_DUPFD_CLOEXEC, 0) : -1;
    if (copy >= 0) {
        open->sockets[open->count] = (struct pollfd){.fd = copy, .events = POLLIN};
        open->deadlines[open->count++] = clock_seconds() + LINGER_SECONDS;
        guard_signal(&linger->guard);
    }
    guard_unlock(&linger->guard);
}

void linger_stop(Linger *linger) {
    guard_stop(&linger->guard);
    pthread_join(linger->thread, NULL);
    guard_destroy(&linger->guard);
    free(linger);
}
