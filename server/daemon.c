#include "server/daemon.h"

#include "db/file.h"
#include "formats/json/values.h"
#include "formats/upgrade.h"
#include "server/demo/demo.h"
#include "server/jobs/pool.h"
#include "server/monitoring/log.h"
#include "server/routes/handlers.h"
#include "server/transport/clients.h"
#include "server/transport/http.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    STOP_SECONDS = 4,
    FILES_PER_WORKER = 2,
    OTHER_FILES = CLIENTS_HEADROOM + 128,
};

typedef struct {
    const Options *options;
    const Catalogue *catalogue;
    AccessPolicy access;
    Listener listener;
    Service service;
} Daemon;

static sigset_t stop_signals(void) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    return signals;
}

/* Whatever was acknowledged is on disk, so work that will not stop is safely left. */
static void stop_at_once(int signal_number) {
    (void)signal_number;
    _exit(EXIT_SUCCESS);
}

/* Threads inherit the mask, so this comes before any starts. */
static void prepare_signals(void) {
    sigset_t signals = stop_signals();
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    signal(SIGALRM, stop_at_once);
}

static void await_stop_signal(void) {
    sigset_t signals = stop_signals();
    int received = 0;
    sigwait(&signals, &received);
    alarm(STOP_SECONDS);
    log_event(LOG_INFO, "stopping", NULL);
}

/* Raises the process's limit on open files, and lowers that on connections to what it allows. */
static size_t affordable_connections(const Options *options) {
    size_t wanted = options->limits.max_connections;
    size_t reserved = OTHER_FILES + FILES_PER_WORKER * options->workers;
    struct rlimit files;
    if (getrlimit(RLIMIT_NOFILE, &files) != 0) {
        return wanted;
    }
    files.rlim_cur = files.rlim_max;
    setrlimit(RLIMIT_NOFILE, &files);
    if (files.rlim_max >= wanted + reserved) {
        return wanted;
    }
    size_t affordable =
        files.rlim_max > 2 * reserved ? files.rlim_max - reserved : files.rlim_max / 4;
    log_event(LOG_WARNING, "connections_limited",
              json_pack("{s:I}", "max_connections", (json_int_t)affordable));
    return affordable;
}

static void greet(const Daemon *daemon) {
    const char *url = daemon->listener.url;
    printf("Haven " HAVEN_VERSION " is listening on %s\n", url);
    if (daemon->options->demo) {
        printf("Open that in a browser, or ask for a plan for the made-up demo region:\n"
               "  curl '%s/v1/solves?wait=30'%s -d '{\"region\":\"" DEMO_REGION "\"}'\n",
               url, daemon->service.token_required ? " -H \"Authorization: Bearer $TOKEN\"" : "");
    }
    fflush(stdout);
    log_event(LOG_INFO, "started",
              json_pack("{s:s, s:s, s:o}", "version", HAVEN_VERSION, "url", url, "database",
                        text_to_json(daemon->options->db)));
}

static bool serve_requests(Daemon *daemon, Error *error) {
    Service *service = &daemon->service;
    HttpSetup setup = {
        .socket = daemon->listener.socket,
        .database = daemon->options->db,
        .router = daemon->catalogue->router,
        .limits = daemon->options->limits,
        .access = &daemon->access,
        .waiting = service->jobs.waiting,
        .metrics = service->jobs.metrics,
        .service = service,
    };
    setup.limits.max_connections = affordable_connections(daemon->options);
    if (!http_start(&service->http, &setup, error)) {
        return false;
    }
    greet(daemon);
    await_stop_signal();
    pool_interrupt(service->pool);
    http_stop(service->http);
    return true;
}

static bool serve_with_workers(Daemon *daemon, Db *db, Error *error) {
    const Options *options = daemon->options;
    Service *service = &daemon->service;
    service->worker_count = options->workers;
    service->token_required = daemon->access.tokens.count > 0;
    service->jobs = (Jobs){
        .kinds = daemon->catalogue->kinds,
        .max_queue = options->max_queue,
        .waiting = waiting_room_open(),
        .metrics = metrics_new(),
        .answers = answers_new(),
    };
    service->pool = pool_start(&service->jobs, options->db, options->workers, error);
    bool served = false;
    if (service->pool != NULL) {
        Upkeep *upkeep = upkeep_start(db, service->jobs.answers, options->unnamed_days);
        served = serve_requests(daemon, error);
        pool_stop(service->pool);
        upkeep_stop(upkeep);
    }
    answers_free(service->jobs.answers);
    waiting_room_close(service->jobs.waiting);
    metrics_free(service->jobs.metrics);
    return served;
}

static bool serve_database(Daemon *daemon, Error *error) {
    const Options *options = daemon->options;
    int lock = db_lock(options->db, error);
    if (lock == DB_NO_LOCK) {
        return false;
    }
    Db *db = db_open(options->db, stored_json_upgrade, error);
    bool served = db != NULL && (!options->demo || demo_load(db, error)) &&
                  serve_with_workers(daemon, db, error);
    db_close(db);
    close(lock);
    return served;
}

bool daemon_run(const Options *options, const Catalogue *catalogue, Error *error) {
    prepare_signals();
    log_set_level((LogLevel)options->log_level);
    Daemon daemon = {
        .options = options,
        .catalogue = catalogue,
        .access = {.origins = options->cors_origins, .hosts = options->allowed_hosts},
    };
    bool has_tokens = options->token_file != NULL;
    bool served =
        (!has_tokens || tokens_load(&daemon.access.tokens, options->token_file, error)) &&
        listener_open(&daemon.listener, options->listen, has_tokens || options->no_auth, error) &&
        serve_database(&daemon, error);
    free(daemon.access.tokens.items);
    if (!served && error->kind == ERROR_STORAGE) {
        error_describe(error, error->kind, error->code, "%s: %s", options->db, error->detail);
    }
    return served;
}
