#include "db/adoptions.h"
#include "db/documents.h"
#include "db/file.h"
#include "db/jobs.h"
#include "db/queue.h"
#include "db/regions.h"
#include "tests/unit.h"

#include <string.h>

static Db *db;
static Arena arena;
static Error error;

static int open_database(UNIT_TEST) {
    error_clear(&error);
    db = db_open(":memory:", NULL, &error);
    return db == NULL;
}

static int close_database(UNIT_TEST) {
    db_close(db);
    arena_free(&arena);
    return 0;
}

static JobRecord add_job(size_t tasks, bool draft) {
    JobRecord job = {.kind = "solve",
                     .draft = draft,
                     .inputs_digest = "",
                     .tasks_total = tasks,
                     .submitted = "{}",
                     .specified = "{}",
                     .request = "{}"};
    assert_true(db_job_insert(db, &arena, &job, &error));
    return job;
}

static bool is_stored(const char *document) {
    const char *body = NULL;
    Digest digest = digest_of(document, strlen(document));
    assert_true(db_document_read(db, &arena, digest.text, &body, &error));
    return body != NULL;
}

static TaskKey claim(void) {
    QueuedTask task;
    assert_true(db_queue_next(db, false, &task, &error));
    assert_true(db_queue_start(db, task.key, &error));
    return task.key;
}

static void a_digest_is_the_sha256_of_the_standard(UNIT_TEST) {
    assert_string_equal(digest_of("abc", 3).text,
                        "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}

static void a_document_lasts_while_a_region_or_a_job_has_it(UNIT_TEST) {
    Inputs inputs = {0};
    JobRecord job = add_job(1, false);
    assert_true(db_region_write(db, "A", "budget", "[1]", &error));
    assert_true(db_inputs_of_region(db, &arena, "A", &inputs, &error));
    assert_true(db_inputs_write(db, job.serial, &inputs, &error));

    assert_true(db_region_write(db, "A", "budget", "[2]", &error));
    assert_true(db_region_write(db, "A", "budget", "[3]", &error));
    assert_true(db_region_write(db, "A", "budget", "[3]", &error));
    assert_true(db_region_write(db, "B", "budget", "[3]", &error));
    assert_true(db_region_delete(db, "A", &error));
    assert_true(is_stored("[1]"));
    assert_false(is_stored("[2]"));
    assert_true(is_stored("[3]"));

    assert_true(db_job_delete(db, job.id, &error));
    assert_true(db_region_delete(db, "B", &error));
    assert_false(is_stored("[1]"));
    assert_false(is_stored("[3]"));
}

static void a_failed_transaction_stores_nothing(UNIT_TEST) {
    RegionRecords regions;
    assert_true(db_begin_write(db, &error));
    assert_true(db_region_write(db, "A", "budget", "[1]", &error));
    assert_false(db_end(db, false, &error));
    assert_true(db_regions_list(db, &arena, &regions, &error));
    assert_int_equal(regions.count, 0);
    assert_false(is_stored("[1]"));
}

static void a_deleted_jobs_serial_is_not_used_again(UNIT_TEST) {
    JobRecord deleted = add_job(1, false);
    assert_true(db_job_delete(db, deleted.id, &error));
    assert_true(add_job(1, false).serial > deleted.serial);
}

static void jobs_take_turns_and_one_without_a_worker_goes_first(UNIT_TEST) {
    int64_t first = add_job(3, false).serial;
    int64_t second = add_job(3, false).serial;
    TaskKey task = claim();
    assert_int_equal(task.job, first);
    assert_true(db_queue_end_task(db, task, &(TaskRecord){.result = "{}"}, &error));
    assert_int_equal(claim().job, second);
    task = claim();
    assert_int_equal(task.job, first);
    assert_int_equal(task.position, 1);

    int64_t late = add_job(1, false).serial;
    assert_int_equal(claim().job, late);
    assert_int_equal(claim().job, second);
}

static void only_old_drafts_that_have_ended_are_dropped(UNIT_TEST) {
    JobRecord jobs[] = {add_job(1, true), add_job(1, false), add_job(1, true), add_job(1, true)};
    for (size_t i = 1; i < 4; i++) {
        assert_true(db_job_finish(db, jobs[i].serial, JOB_SUCCEEDED, "{}", NULL, &error));
    }
    assert_true(db_jobs_drop_drafts(db, 1, &error));
    for (size_t i = 0; i < 4; i++) {
        JobRecord found;
        assert_int_equal(db_job_find(db, &arena, jobs[i].id, &found, &error), i != 2);
    }
}

/* A draft that has ended, whose request is `{fields}`. */
static JobRecord add_plan(const char *name, const char *fields) {
    JobRecord job = {.kind = "solve",
                     .name = name,
                     .draft = true,
                     .inputs_digest = "",
                     .submitted = "{}",
                     .specified = "{}",
                     .request = arena_format(&arena, "{%s}", fields)};
    assert_true(db_job_insert(db, &arena, &job, &error));
    assert_true(db_job_finish(db, job.serial, JOB_SUCCEEDED, "{}", NULL, &error));
    return job;
}

static const char *amending(JobRecord plan) {
    return arena_format(&arena, "\"amends\": \"%s\"", plan.id);
}

static void a_named_draft_stays_and_so_does_the_plan_that_it_amends(UNIT_TEST) {
    JobRecord amended = add_plan(NULL, "");
    JobRecord named = add_plan("Cut", amending(amended));
    JobRecord other = add_plan("", "");
    JobRecord unnamed = add_plan(NULL, amending(other));
    assert_true(db_jobs_drop_drafts(db, 0, &error));
    JobRecord found;
    assert_true(db_job_find(db, &arena, amended.id, &found, &error));
    assert_true(db_job_find(db, &arena, named.id, &found, &error));
    assert_false(db_job_find(db, &arena, other.id, &found, &error));
    assert_false(db_job_find(db, &arena, unnamed.id, &found, &error));
}

/* Adopts the plan, and gives each fund's present one as "fund=name ", newest first. */
static const char *adopt(JobRecord plan, const char *fund) {
    Adoptions current;
    assert_true(db_adoption_add(db, "A", plan.serial, fund, &error));
    assert_true(db_adoptions_current(db, &arena, "A", &current, &error));
    const char *text = "";
    for (const Adoption *item = current.items; item < current.items + current.count; item++) {
        text = arena_format(&arena, "%s%s=%s ", text, item->fund != NULL ? item->fund : "-",
                            item->name);
    }
    return text;
}

static void each_fund_has_one_plan_and_no_plan_counts_twice(UNIT_TEST) {
    JobRecord old = add_plan("old", "");
    JobRecord grant = add_plan("b", "");
    assert_string_equal(adopt(old, NULL), "-=old ");
    assert_string_equal(adopt(add_plan("a", ""), "grant"), "grant=a -=old ");
    assert_string_equal(adopt(grant, "grant"), "grant=b -=old ");
    assert_string_equal(adopt(old, NULL), "grant=b -=old ");
    assert_string_equal(adopt(add_plan("c", amending(old)), "court"), "court=c grant=b ");
    assert_true(db_adoption_withdraw(db, grant.id, &error));
    assert_string_equal(adopt(add_plan("d", ""), NULL), "-=d court=c ");
    assert_string_equal(adopt(grant, "grant"), "grant=b -=d court=c ");
}

#define DB_TEST(test) cmocka_unit_test_setup_teardown(test, open_database, close_database)

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_digest_is_the_sha256_of_the_standard),
        DB_TEST(a_document_lasts_while_a_region_or_a_job_has_it),
        DB_TEST(a_failed_transaction_stores_nothing),
        DB_TEST(a_deleted_jobs_serial_is_not_used_again),
        DB_TEST(jobs_take_turns_and_one_without_a_worker_goes_first),
        DB_TEST(only_old_drafts_that_have_ended_are_dropped),
        DB_TEST(a_named_draft_stays_and_so_does_the_plan_that_it_amends),
        DB_TEST(each_fund_has_one_plan_and_no_plan_counts_twice),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
