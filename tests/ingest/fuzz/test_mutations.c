/* A quick, seeded share of fuzzing for every run of the suite. scripts/fuzz goes further. */
#include "tests/unit.h"

#include "base/memory.h"
#include "base/random.h"
#include "tests/ingest/fuzz/target.h"

#include <glob.h>
#include <stdio.h>
#include <string.h>

enum {
    MUTANTS_PER_SEED = 120,
    MOST_CHANGES = 4,
    LONGEST_SPAN = 40,
    ROOM = 8192,
};

static const char *const INSERTS[] = {",",    ";",     "\t",    "\n",     "\r\n",  "\"",
                                      "-999", "1e308", "0",     "%",      "\xC3",  "[",
                                      "{",    "null",  "Total", "2019",   "09110", "51515",
                                      "\xFF", "1,234", "<",     "&#9999", ".",     "Suppressed"};

typedef struct {
    uint8_t bytes[ROOM];
    size_t size;
} Sample;

static void insert(Sample *sample, size_t at, const void *bytes, size_t size) {
    if (sample->size + size <= ROOM) {
        memmove(sample->bytes + at + size, sample->bytes + at, sample->size - at);
        memcpy(sample->bytes + at, bytes, size);
        sample->size += size;
    }
}

static void mutate(Sample *sample, const Sample *seed, Random *random) {
    size_t at = random_index(random, sample->size + 1);
    size_t span = random_index(random, LONGEST_SPAN);
    size_t choice = random_index(random, 3);
    if (choice == 0) {
        const char *text = INSERTS[random_index(random, COUNT_OF(INSERTS))];
        insert(sample, at, text, strlen(text));
    } else if (choice == 1 && span < seed->size) {
        insert(sample, at, seed->bytes + random_index(random, seed->size - span), span);
    } else {
        span = at + span < sample->size ? span : sample->size - at;
        memmove(sample->bytes + at, sample->bytes + at + span, sample->size - at - span);
        sample->size -= span;
    }
}

static size_t count_imported_mutants(const Sample *seed) {
    Random random = {seed->size};
    size_t imported = 0;
    for (int round = 0; round < MUTANTS_PER_SEED; round++) {
        Sample sample = *seed;
        for (size_t changes = 1 + random_index(&random, MOST_CHANGES); changes > 0; changes--) {
            mutate(&sample, seed, &random);
        }
        imported += import_any_bytes(sample.bytes, sample.size);
    }
    return imported;
}

static void damaged_files_are_imported_or_refused_with_a_reason(UNIT_TEST) {
    glob_t seeds;
    assert_int_equal(glob("seeds/*", 0, NULL, &seeds), 0);
    for (size_t i = 0; i < seeds.gl_pathc; i++) {
        Sample seed;
        FILE *file = fopen(seeds.gl_pathv[i], "rb");
        seed.size = fread(seed.bytes, 1, ROOM, file);
        fclose(file);
        if (!import_any_bytes(seed.bytes, seed.size)) {
            fail_msg("%s is refused as it is, so its mutants would test little", seeds.gl_pathv[i]);
        }
        assert_in_range(count_imported_mutants(&seed), 1, MUTANTS_PER_SEED - 1);
    }
    globfree(&seeds);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(damaged_files_are_imported_or_refused_with_a_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
