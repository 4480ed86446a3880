/* County names, where the built-in table alone cannot place them. */
#include "ingest/locate/locate.h"

#include "region/places/name_key.h"

#include <string.h>

enum {
    MOST_STATES = 64
};

typedef struct {
    const UsState *items[MOST_STATES];
    size_t count;
} Candidates;

static void keep_states_with(Candidates *candidates, const char *name) {
    size_t kept = 0;
    for (size_t i = 0; i < candidates->count; i++) {
        if (us_county_match(name, candidates->items[i]).count > 0) {
            candidates->items[kept++] = candidates->items[i];
        }
    }
    candidates->count = kept;
}

/* A state's name may be its total row, and a name that no state has is rejected in its turn. */
static const UsState *find_common_state(const Reader *reader, size_t name_column) {
    UsStates states = us_states();
    Candidates candidates = {0};
    for (; candidates.count < states.count && candidates.count < MOST_STATES; candidates.count++) {
        candidates.items[candidates.count] = &states.items[candidates.count];
    }
    size_t first_row = reader->header != NOT_FOUND ? reader->header + 1 : 0;
    for (size_t row = first_row; row < reader->sheet->row_count && candidates.count > 0; row++) {
        const char *name = sheet_text(reader->sheet, row, name_column);
        if (strchr(name, ',') == NULL && us_state_match(name) == NULL &&
            us_county_match(name, NULL).count > 0) {
            keep_states_with(&candidates, name);
        }
    }
    return candidates.count == 1 ? candidates.items[0] : NULL;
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
    size_t position = 0;
    if (index_find(names, region->id, &position)) {
        return;
    }
    index_put(names, reader->arena, region->id, 0);
    for (size_t i = 0; i < region->county_count; i++) {
        const char *name = region->counties[i].name;
        if (name != NULL) {
            const char *first = index_key(reader->arena, region, name, 0);
            bool is_second = index_find(names, first, &position);
            index_put(names, reader->arena,
                      is_second ? index_key(reader->arena, region, name, 1) : first, i);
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
