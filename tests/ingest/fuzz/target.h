/* Takes any bytes through the whole importer, for libFuzzer and for the seeded test. */
#ifndef HAVEN_TESTS_INGEST_FUZZ_TARGET_H
#define HAVEN_TESTS_INGEST_FUZZ_TARGET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Bytes that start with "<worksheet" are packed as a workbook's sheet first, since a changed zip
 * only fails its checksum. Returns whether they were imported. Aborts if the importer fails without
 * saying why, or keeps a value that is out of range. */
bool import_any_bytes(const uint8_t *bytes, size_t size);

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

#endif
