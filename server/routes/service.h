/* The running daemon, as the handlers of this folder reach it through their request. */
#ifndef HAVEN_SERVER_ROUTES_SERVICE_H
#define HAVEN_SERVER_ROUTES_SERVICE_H

#include "server/jobs/pool.h"
#include "server/transport/http.h"

struct Service {
    Jobs jobs;
    Pool *pool;
    Http *http;
    size_t worker_count;
    bool token_required;
};

#endif
