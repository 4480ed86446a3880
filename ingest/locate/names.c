/* County names, where the built-in table alone cannot place them. */
#include "ingest/locate/locate.h"

#include "ingest/reading.h"

/* A state's name may be its total row, and a name that no state has is rejected in its turn. */
static const UsState *find_common_state(const Reader *reader, size_t name_column) {
    size_t count = us_states().count;
    const UsState **candidates = ARENA_NEW(reader->arena, const UsState *, count);
    for (size_t i = 0; i < count; i++) {
        candidates[i] = &us_states().items[i];
    }
    for (size_t row = first_data_row(reader); row < reader->sheet->row_count && count > 0; row++) {
        const char *name = sheet_text(reader->sheet, row, name_column);
        bool tells = strchr(name, ',') == NULL && us_state_match(name) == NULL &&
                     us_county_match(name, NULL).count > 0;
        for (size_t i = tells ? count : 0; i > 0; i--) {
            if (us_county_match(name, candidates[i - 1]).count == 0) {
                candidates[i - 1] = candidates[--count];
            }
        }
    }
    return count == 1 ? candidates[0] : NULL;
}

const UsState *locate_common_state(Reader *reader, size_t name_column) {
    Locator *locator = reader->locator;
    if (!locator->has_sought_state) {
        locator->has_sought_state = true;
        locator->common_state = find_common_state(reader, name_column);
    }
    return locator->common_state;
}

/* The key of a name's first or second county in a region. "County" after it does not count. */
static const char *index_key(Arena *arena, const Region *region, const char *name, size_t which) {
    static const char ENDING[] = "county";
    NameKey key = name_key(name, strlen(name));
    size_t length = strlen(key.text);
    if (length > strlen(ENDING) && strcmp(key.text + length - strlen(ENDING), ENDING) == 0) {
        key.text[length - strlen(ENDING)] = '\0';
    }
    return arena_format(arena, "%s %zu %s", region->id, which, length > 0 ? key.text : name);
}

static void index_names(Reader *reader, const Region *region) {
    Index *names = &reader->locator->names;
    bool is_new = index_add(names, reader->arena, region->id);
    for (size_t i = 0; is_new && i < region->county_count; i++) {
        const char *name = region->counties[i].name;
        if (name != NULL) {
            bool is_second = index_has(names, index_key(reader->arena, region, name, 0));
            index_put(names, reader->arena, index_key(reader->arena, region, name, is_second), i);
        }
    }
}

size_t locate_in_region(Reader *reader, const Region *region, const char *name,
                        const RegionCounty *found[2]) {
    index_names(reader, region);
    size_t count = 0;
    size_t position = 0;
    while (count < 2 && index_find(&reader->locator->names,
                                   index_key(reader->arena, region, name, count), &position)) {
        found[count++] = &region->counties[position];
    }
    return count;
}
