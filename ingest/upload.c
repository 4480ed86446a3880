#include "ingest/upload.h"

#include <string.h>

static Batch *add_batch(Import *import, Region *region, bool is_new) {
    Arena *arena = &import->arena;
    Batch *batch = ARENA_NEW(arena, Batch, 1);
    *batch = (Batch){.region = region, .is_new = is_new};
    import->batches = arena_grow(arena, import->batches, &import->batch_capacity,
                                 import->batch_count + 1, sizeof(Batch *));
    index_put(&import->batch_index, arena, region->id, import->batch_count);
    import->batches[import->batch_count++] = batch;
    return batch;
}

Batch *import_batch(Import *import, const char *id, Error *error) {
    size_t position = 0;
    if (index_find(&import->batch_index, id, &position)) {
        return import->batches[position];
    }
    if (error_is_set(error) && error->kind != ERROR_INVALID) {
        return NULL;
    }
    if (import->batch_count == IMPORT_MAX_REGIONS) {
        error_describe(error, ERROR_TOO_LARGE, "file_too_large",
                       "The file names more than %d regions, which is the limit. Does its state "
                       "column hold something else?",
                       IMPORT_MAX_REGIONS);
        return NULL;
    }
    Region *region = region_new(&import->arena, arena_text(&import->arena, id, strlen(id)));
    bool found = false;
    if (!import->store.load(import->store.context, region, &found, error)) {
        return NULL;
    }
    return add_batch(import, region, !found);
}
