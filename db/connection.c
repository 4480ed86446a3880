#include "db/connection.h"

#include "base/clock.h"
#include "base/memory.h"

#include <assert.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <time.h>

/* With another program. Short enough for a shutdown to outlast it. */
static const double LOCK_PATIENCE_SECONDS = 3;

/* For a writer that has spent its patience in the line. */
static const double LEAST_PATIENCE_SECONDS = 0.05;

/* SQLite's own busy handler backs off to 100 ms, which is longer than most solves. */
static const struct timespec LOCK_NAP = {.tv_nsec = 250000};

/* Debian's SQLite would overwrite every freed page, so that deleting took as much room in the log
 * as it freed. */
static const char *const CONNECTION_SETTINGS = "PRAGMA foreign_keys = ON;"
                                               "PRAGMA synchronous = FULL;"
                                               "PRAGMA temp_store = MEMORY;"
                                               "PRAGMA cache_size = -1024;"
                                               "PRAGMA secure_delete = FAST;";

/* A process serves one database, so its writers stand in one line. */
static struct {
    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t moved;
    uint64_t next_ticket;
    uint64_t served;
} line = {.lock = PTHREAD_MUTEX_INITIALIZER, .moved = PTHREAD_COND_INITIALIZER};

static sqlite3_mem_methods own_allocator;

static void *insist_on_malloc(int size) {
    void *memory = own_allocator.xMalloc(size);
    for (int failures = 0; memory == NULL; failures++) {
        await_memory(failures);
        memory = own_allocator.xMalloc(size);
    }
    return memory;
}

static void *insist_on_realloc(void *old, int size) {
    void *memory = own_allocator.xRealloc(old, size);
    for (int failures = 0; memory == NULL; failures++) {
        await_memory(failures);
        memory = own_allocator.xRealloc(old, size);
    }
    return memory;
}

/* A column that SQLite lacks the memory to hand over would read as NULL. */
static void configure_sqlite(void) {
    sqlite3_config(SQLITE_CONFIG_GETMALLOC, &own_allocator);
    sqlite3_mem_methods allocator = own_allocator;
    allocator.xMalloc = insist_on_malloc;
    allocator.xRealloc = insist_on_realloc;
    sqlite3_config(SQLITE_CONFIG_MALLOC, &allocator);
    sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0);
}

static int wait_for_lock(void *context, int tries) {
    Db *db = context;
    if (tries == 0) {
        db->deadline = db->has_turn ? fmax(db->deadline, clock_seconds() + LEAST_PATIENCE_SECONDS)
                                    : clock_seconds() + LOCK_PATIENCE_SECONDS;
    }
    nanosleep(&LOCK_NAP, NULL);
    return clock_seconds() < db->deadline;
}

static bool open_file(Db *db, const char *path, int flags, Error *error) {
    if (sqlite3_open_v2(path, &db->sqlite, flags | SQLITE_OPEN_NOMUTEX, NULL) != SQLITE_OK) {
        return db_fail(db->sqlite, error);
    }
    sqlite3_busy_handler(db->sqlite, wait_for_lock, db);
    return db_run_script(db, CONNECTION_SETTINGS, error);
}

Db *db_attach(const char *path, int flags, Error *error) {
    static pthread_once_t configured = PTHREAD_ONCE_INIT;
    pthread_once(&configured, configure_sqlite);
    Db *db = allocate(1, sizeof *db);
    if (!open_file(db, path, flags, error)) {
        db_close(db);
        return NULL;
    }
    return db;
}

void db_close(Db *db) {
    if (db == NULL) {
        return;
    }
    if (db->has_turn) {
        db_pass_turn(db);
    }
    for (size_t i = 0; i < db->prepared_count; i++) {
        sqlite3_finalize(db->prepared[i].statement);
    }
    sqlite3_close(db->sqlite);
    free(db->prepared);
    free(db);
}

/* Patience runs from joining the line, so that ten writers behind a locked file do not wait ten
 * times as long. */
void db_take_turn(Db *db) {
    assert(!db->has_turn);
    db->deadline = clock_seconds() + LOCK_PATIENCE_SECONDS;
    pthread_mutex_lock(&line.lock);
    uint64_t ticket = line.next_ticket++;
    while (line.served != ticket) {
        pthread_cond_wait(&line.moved, &line.lock);
    }
    pthread_mutex_unlock(&line.lock);
    db->has_turn = true;
}

void db_pass_turn(Db *db) {
    db->has_turn = false;
    pthread_mutex_lock(&line.lock);
    line.served++;
    pthread_cond_broadcast(&line.moved);
    pthread_mutex_unlock(&line.lock);
}

uint64_t db_write_count(void) {
    pthread_mutex_lock(&line.lock);
    uint64_t served = line.served;
    pthread_mutex_unlock(&line.lock);
    return served;
}

bool db_run_script(Db *db, const char *sql, Error *error) {
    return sqlite3_exec(db->sqlite, sql, NULL, NULL, NULL) == SQLITE_OK ||
           db_fail(db->sqlite, error);
}
