#include "db/file.h"

#include "base/memory.h"
#include "base/text.h"
#include "db/digest.h"
#include "db/query.h"
#include "db/room.h"

#include <stdlib.h>
#include <string.h>

enum {
    APPLICATION_ID = 0x4841564E, /* "HAVN" */
    PRAGMAS_SIZE = 96,
};

#define DROP_DOCUMENT_IF_UNUSED                                                                    \
    "BEGIN\n"                                                                                      \
    "  DELETE FROM documents WHERE digest = old.digest\n"                                          \
    "    AND NOT EXISTS (SELECT 1 FROM region_tables WHERE digest = old.digest)\n"                 \
    "    AND NOT EXISTS (SELECT 1 FROM job_inputs WHERE digest = old.digest);\n"                   \
    "END;"

static const char FORMAT_1[] =
    /* JSON texts under their SHA-256, kept for as long as a region or a job refers to them. */
    "CREATE TABLE documents (\n"
    "  digest TEXT NOT NULL PRIMARY KEY,\n"
    "  body TEXT NOT NULL\n"
    ") STRICT;"

    "CREATE TABLE regions (\n"
    "  id TEXT PRIMARY KEY,\n"
    "  created_at TEXT NOT NULL,\n"
    "  updated_at TEXT NOT NULL\n"
    ") STRICT, WITHOUT ROWID;"

    "CREATE TABLE region_tables (\n"
    "  region TEXT REFERENCES regions ON DELETE CASCADE,\n"
    "  name TEXT,\n"
    "  digest TEXT NOT NULL REFERENCES documents,\n"
    "  PRIMARY KEY (region, name)\n"
    ") STRICT, WITHOUT ROWID;"
    "CREATE INDEX region_tables_by_digest ON region_tables (digest);"

    /* AUTOINCREMENT, so that a worker cannot take a new job for the deleted one that it ran. */
    "CREATE TABLE jobs (\n"
    "  serial INTEGER PRIMARY KEY AUTOINCREMENT,\n"
    "  id TEXT NOT NULL UNIQUE,\n"
    "  kind TEXT NOT NULL,\n"
    "  region TEXT,\n"
    "  name TEXT,\n"
    "  draft INTEGER NOT NULL,\n"
    "  based_on TEXT,\n"
    "  version TEXT NOT NULL,\n"
    "  status TEXT NOT NULL,\n"
    "  inputs_digest TEXT NOT NULL,\n"
    "  created_at TEXT NOT NULL,\n"
    "  started_at TEXT,\n"
    "  finished_at TEXT,\n"
    "  tasks_total INTEGER NOT NULL,\n"
    "  tasks_done INTEGER NOT NULL DEFAULT 0,\n"
    "  idempotency_key TEXT UNIQUE,\n"
    "  submitted TEXT NOT NULL,\n"
    "  specified TEXT NOT NULL,\n"
    "  request TEXT NOT NULL,\n"
    "  problem TEXT\n"
    ") STRICT;"
    "CREATE INDEX jobs_by_region ON jobs (region);"
    "CREATE INDEX drafts ON jobs (serial) WHERE draft;"

    /* A job's snapshot. The owner is a region's id, or a colon and another job's id. */
    "CREATE TABLE job_inputs (\n"
    "  job INTEGER REFERENCES jobs ON DELETE CASCADE,\n"
    "  owner TEXT,\n"
    "  name TEXT,\n"
    "  digest TEXT NOT NULL REFERENCES documents,\n"
    "  PRIMARY KEY (job, owner, name)\n"
    ") STRICT, WITHOUT ROWID;"
    "CREATE INDEX job_inputs_by_digest ON job_inputs (digest);"

    /* Apart from the job, so that lists and renames do not touch it. */
    "CREATE TABLE results (\n"
    "  job INTEGER PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,\n"
    "  body TEXT NOT NULL\n"
    ") STRICT;"

    "CREATE TABLE bounds (\n"
    "  job INTEGER REFERENCES jobs ON DELETE CASCADE,\n"
    "  seconds REAL,\n"
    "  lower_bound REAL,\n"
    "  upper_bound REAL,\n"
    "  PRIMARY KEY (job, seconds)\n"
    ") STRICT, WITHOUT ROWID;"

    /* The jobs that have not ended, and their tasks. */
    "CREATE TABLE queue (\n"
    "  job INTEGER PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,\n"
    "  turn INTEGER NOT NULL,\n"
    "  cancelled INTEGER NOT NULL DEFAULT 0\n"
    ") STRICT;"

    "CREATE TABLE tasks (\n"
    "  job INTEGER NOT NULL REFERENCES queue ON DELETE CASCADE,\n"
    "  position INTEGER NOT NULL,\n"
    "  state TEXT NOT NULL DEFAULT 'queued',\n"
    "  crashes INTEGER NOT NULL DEFAULT 0,\n"
    "  interruptions INTEGER NOT NULL DEFAULT 0,\n"
    "  problem TEXT,\n"
    "  result TEXT,\n"
    "  PRIMARY KEY (job, position)\n"
    ") STRICT;"
    "CREATE INDEX tasks_by_state ON tasks (job, state, position);"

    "CREATE TRIGGER table_replaced AFTER UPDATE ON region_tables " DROP_DOCUMENT_IF_UNUSED
    "CREATE TRIGGER table_deleted AFTER DELETE ON region_tables " DROP_DOCUMENT_IF_UNUSED
    "CREATE TRIGGER input_deleted AFTER DELETE ON job_inputs " DROP_DOCUMENT_IF_UNUSED;

#define DROP_DOCUMENT_IF_IN_NO_VERSION                                                             \
    "BEGIN\n"                                                                                      \
    "  DELETE FROM documents WHERE digest = old.digest\n"                                          \
    "    AND NOT EXISTS (SELECT 1 FROM region_tables WHERE digest = old.digest)\n"                 \
    "    AND NOT EXISTS (SELECT 1 FROM version_tables WHERE digest = old.digest)\n"                \
    "    AND NOT EXISTS (SELECT 1 FROM job_inputs WHERE digest = old.digest);\n"                   \
    "END;"

static const char FORMAT_2[] =
    /* A region as each change left it; a deletion has what was deleted. They outlive the region. */
    "CREATE TABLE versions (\n"
    "  region TEXT,\n"
    "  version INTEGER,\n"
    "  created_at TEXT NOT NULL,\n"
    "  source TEXT NOT NULL,\n"
    "  details TEXT NOT NULL,\n"
    "  PRIMARY KEY (region, version)\n"
    ") STRICT;"

    "CREATE TABLE version_tables (\n"
    "  region TEXT,\n"
    "  version INTEGER,\n"
    "  name TEXT,\n"
    "  digest TEXT NOT NULL REFERENCES documents,\n"
    "  PRIMARY KEY (region, version, name),\n"
    "  FOREIGN KEY (region, version) REFERENCES versions ON DELETE CASCADE\n"
    ") STRICT, WITHOUT ROWID;"
    "CREATE INDEX version_tables_by_digest ON version_tables (digest);"

    "INSERT INTO versions SELECT id, 1, updated_at, 'upgrade', '{}' FROM regions;"
    "INSERT INTO version_tables SELECT region, 1, name, digest FROM region_tables;"

    /* The newest of a region is its plan. Each keeps its job from being deleted. */
    "CREATE TABLE adoptions (\n"
    "  serial INTEGER PRIMARY KEY,\n"
    "  region TEXT NOT NULL,\n"
    "  job INTEGER NOT NULL REFERENCES jobs,\n"
    "  adopted_at TEXT NOT NULL\n"
    ") STRICT;"
    "CREATE INDEX adoptions_by_region ON adoptions (region);"
    "CREATE INDEX adoptions_by_job ON adoptions (job);"

    "DROP TRIGGER table_replaced;"
    "DROP TRIGGER table_deleted;"
    "DROP TRIGGER input_deleted;"
    "CREATE TRIGGER table_replaced AFTER UPDATE ON region_tables " DROP_DOCUMENT_IF_IN_NO_VERSION
    "CREATE TRIGGER table_deleted AFTER DELETE ON region_tables " DROP_DOCUMENT_IF_IN_NO_VERSION
    "CREATE TRIGGER input_deleted AFTER DELETE ON job_inputs " DROP_DOCUMENT_IF_IN_NO_VERSION
    "CREATE TRIGGER version_deleted AFTER DELETE ON version_tables " DROP_DOCUMENT_IF_IN_NO_VERSION;

static const char FORMAT_3[] =
    /* The newest of each fund is its plan, unless it has been withdrawn. */
    "ALTER TABLE adoptions ADD fund TEXT;"
    "ALTER TABLE adoptions ADD withdrawn_at TEXT;"

    /* By ids, so that a chain of amendments outlives a deleted link. */
    "CREATE TABLE amendments (\n"
    "  job TEXT PRIMARY KEY,\n"
    "  amends TEXT NOT NULL\n"
    ") STRICT, WITHOUT ROWID;"
    "CREATE INDEX amendments_by_plan ON amendments (amends);"
    "CREATE TRIGGER job_added AFTER INSERT ON jobs BEGIN\n"
    "  INSERT OR IGNORE INTO amendments VALUES (new.id, json_extract(new.request, '$.amends'));\n"
    "END;"
    "CREATE TRIGGER job_deleted AFTER DELETE ON jobs BEGIN\n"
    "  DELETE FROM amendments WHERE job = old.id\n"
    "    AND NOT EXISTS (SELECT 1 FROM amendments WHERE amends = old.id);\n"
    "END;"
    "INSERT OR IGNORE INTO amendments SELECT id, json_extract(request, '$.amends') FROM jobs;"
    "INSERT OR IGNORE INTO amendments"
    " SELECT json_extract(body, '$.id'), json_extract(body, '$.request.amends') FROM documents"
    " WHERE digest IN (SELECT digest FROM job_inputs WHERE name = 'job');"

    /* The version that has the tables of a job's snapshot: as it is found, and as it is noted. */
    "CREATE VIEW matching_versions AS SELECT job, owner AS region,\n"
    "  (SELECT version FROM versions AS v WHERE v.region = i.owner AND\n"
    "    (SELECT count(*) = i.tables AND count(*) = count(job) FROM version_tables AS t\n"
    "     LEFT JOIN job_inputs AS j\n"
    "       ON (j.job, j.owner, j.name, j.digest) = (i.job, i.owner, t.name, t.digest)\n"
    "     WHERE (t.region, t.version) = (v.region, v.version))\n"
    "   ORDER BY version DESC LIMIT 1)\n"
    "FROM (SELECT job, owner, count(*) AS tables FROM job_inputs GROUP BY job, owner) AS i;"
    "CREATE TABLE job_versions (\n"
    "  job INTEGER REFERENCES jobs ON DELETE CASCADE,\n"
    "  region TEXT,\n"
    "  version INTEGER NOT NULL,\n"
    "  PRIMARY KEY (job, region),\n"
    "  FOREIGN KEY (region, version) REFERENCES versions ON DELETE CASCADE\n"
    ") STRICT, WITHOUT ROWID;"
    "CREATE INDEX job_versions_by_version ON job_versions (region, version);"
    "INSERT OR IGNORE INTO job_versions SELECT * FROM matching_versions;"

    /* The first release's demo, where nobody has changed it, is marked as a demo. */
    "UPDATE versions SET source = 'demo' WHERE region = 'demo' AND source = 'upgrade' AND"
    " (SELECT count(*) = 5 AND count(*) = sum(substr(digest, 1, 16) IN ('5064c0490e859655',"
    "   '1cadb76e2ccd199e', '05b325651eae44ee', 'e13a76a6630d9c06', '5de5154a8a0a2bcd'))"
    "  FROM version_tables WHERE region = 'demo' AND version = versions.version);";

static const char FORMAT_3_JSON[] =
    "CREATE TEMP TABLE settings (job INTEGER PRIMARY KEY, request TEXT);"
    "INSERT INTO settings SELECT serial, coalesce("
    " (SELECT json_extract(body, '$.request') FROM job_inputs JOIN documents USING (digest)"
    "  WHERE job = serial AND owner = ':' || json_extract(request, '$.solve')), request) FROM jobs;"
    "UPDATE results SET body = upgraded('result', body,"
    " (SELECT request FROM settings WHERE job = results.job));"
    "UPDATE tasks SET result = upgraded('result', result,"
    " (SELECT request FROM settings WHERE job = tasks.job));"
    "UPDATE jobs SET specified = upgraded('specified', specified, request),"
    " request = upgraded('request', request, request);"
    "DROP TABLE settings;"

    /* A document that changes gets a new digest. In shapes, a zero character becomes a space. */
    "CREATE TEMP TABLE renamed (old TEXT PRIMARY KEY, name TEXT, new TEXT);"
    "INSERT OR IGNORE INTO renamed (old, name) SELECT * FROM (SELECT digest, name FROM job_inputs"
    " UNION SELECT digest, name FROM version_tables UNION SELECT digest, name FROM region_tables)"
    " WHERE name IN ('job', 'provenance', 'shapes', 'counties', 'sites');"
    "UPDATE documents SET body = iif(name = 'shapes',"
    " replace(replace(replace(body, '\\\\', char(1)), '\\u0000', ' '), char(1), '\\\\'),"
    " upgraded(name, body, NULL)) FROM renamed"
    " WHERE digest = old AND (name != 'shapes' OR instr(body, '\\u0000'));"
    "UPDATE renamed SET new = (SELECT sha256(body) FROM documents WHERE digest = old);"
    "DELETE FROM renamed WHERE new = old;"
    "PRAGMA defer_foreign_keys = ON;"
    "UPDATE OR REPLACE documents SET digest = new FROM renamed WHERE digest = old;"
    "UPDATE job_inputs SET digest = new FROM renamed WHERE digest = old;"
    "UPDATE version_tables SET digest = new FROM renamed WHERE digest = old;"
    "UPDATE region_tables SET digest = new FROM renamed WHERE digest = old;"
    "DROP TABLE renamed;";

/* Item n takes a database from format n to n + 1. A released item never changes. */
static const struct {
    const char *tables;
    const char *json;
} MIGRATIONS[] = {{FORMAT_1, ""}, {FORMAT_2, ""}, {FORMAT_3, FORMAT_3_JSON}};

static const int LATEST_FORMAT = COUNT_OF(MIGRATIONS);

static bool check_pages(Db *db, Error *error) {
    Arena arena = {0};
    const char *verdict = NULL;
    bool sound = query_one_text(db, "PRAGMA quick_check(1)", NULL, &arena, &verdict, error);
    if (sound && (verdict == NULL || strcmp(verdict, "ok") != 0)) {
        sound = FAIL(error, ERROR_STORAGE, "database_corrupt",
                     "The database is damaged: it fails SQLite's integrity check. Keep the file, "
                     "and restore a backup with `havend restore`.");
    }
    arena_free(&arena);
    return sound;
}

bool schema_check(Db *db, int *format, Error *error) {
    int64_t application = 0;
    int64_t version = 0;
    int64_t objects = 0;
    if (!query_one_integer(db, "PRAGMA application_id", NULL, &application, error) ||
        !query_one_integer(db, "PRAGMA user_version", NULL, &version, error) ||
        !query_one_integer(db, "SELECT count(*) FROM sqlite_schema", NULL, &objects, error)) {
        return false;
    }
    bool empty = application == 0 && version == 0 && objects == 0;
    if (!empty && (application != APPLICATION_ID || version < 1)) {
        return FAIL(error, ERROR_STORAGE, "database_foreign",
                    "This is another program's database, not Haven's. Name a different file.");
    }
    if (version > LATEST_FORMAT) {
        return FAIL(error, ERROR_STORAGE, "database_too_new",
                    "A newer Haven wrote this database: its format is %d, and Haven " HAVEN_VERSION
                    " reads up to %d. Upgrade Haven, or restore an older backup.",
                    (int)version, LATEST_FORMAT);
    }
    *format = (int)version;
    return check_pages(db, error);
}

/* The marks are written even if they stand, which shows at once whether the file is writable. */
static bool migrate(Db *db, int format, Error *error) {
    for (int step = format; step < LATEST_FORMAT; step++) {
        if (!db_run_script(db, MIGRATIONS[step].tables, error) ||
            !db_run_script(db, MIGRATIONS[step].json, error)) {
            return false;
        }
    }
    char marks[PRAGMAS_SIZE];
    text_format(marks, sizeof marks, "PRAGMA application_id = %d; PRAGMA user_version = %d;",
                APPLICATION_ID, LATEST_FORMAT);
    return db_run_script(db, marks, error);
}

static const char *argument(sqlite3_value *value) {
    return (const char *)sqlite3_value_text(value);
}

/* upgraded(part, text, request). */
static void call_upgrade(sqlite3_context *call, int count, sqlite3_value **values) {
    (void)count;
    Upgrade *const *upgrade = sqlite3_user_data(call);
    const char *text = argument(values[1]);
    char *upgraded =
        text != NULL ? (*upgrade)(argument(values[0]), text, argument(values[2])) : NULL;
    if (upgraded != NULL) {
        sqlite3_result_text(call, upgraded, -1, free);
    } else {
        sqlite3_result_value(call, values[1]);
    }
}

static void call_sha256(sqlite3_context *call, int count, sqlite3_value **values) {
    (void)count;
    const char *text = argument(values[0]);
    sqlite3_result_text(call, digest_of(text, strlen(text)).text, -1, SQLITE_TRANSIENT);
}

/* A file shrinks in place only if it has a map of its pages, which takes a copy of the whole to
 * add. Without the room for that it serves all the same. */
static void add_page_map(Db *db) {
    Error ignored = {0};
    int64_t has_map = 0;
    if (query_one_integer(db, "PRAGMA auto_vacuum", NULL, &has_map, &ignored) && !has_map) {
        db_run_script(db, "PRAGMA temp_store = FILE; PRAGMA auto_vacuum = INCREMENTAL; VACUUM",
                      &ignored);
        db_run_script(db, "PRAGMA temp_store = MEMORY", &ignored);
        room_settle(db);
    }
}

static bool prepare(Db *db, Upgrade *upgrade, Error *error) {
    int format = 0;
    sqlite3_create_function(db->sqlite, "upgraded", 3, SQLITE_UTF8, &upgrade, call_upgrade, NULL,
                            NULL);
    sqlite3_create_function(db->sqlite, "sha256", 1, SQLITE_UTF8, NULL, call_sha256, NULL, NULL);
    return schema_check(db, &format, error) &&
           db_run_script(db, "PRAGMA journal_mode = WAL", error) && db_begin_write(db, error) &&
           db_end(db, migrate(db, format, error), error);
}

Db *db_open(const char *path, Upgrade *upgrade, Error *error) {
    Db *db = db_connect(path, error);
    if (db == NULL || !prepare(db, upgrade, error)) {
        db_close(db);
        return NULL;
    }
    db_take_turn(db);
    room_settle(db);
    add_page_map(db);
    db_pass_turn(db);
    return db;
}
