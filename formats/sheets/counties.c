/* Counties as people list them: "39001", "Adams, Brown and Clermont Counties", "Knox, ME". */
#include "formats/sheets/sheet.h"

#include "base/text.h"
#include "ingest/locate/locate.h"

#include <string.h>

enum {
    CODES_IN_A_STATE = 1000,
    NAME_SIZE = 100,
};

static const char EVERYWHERE[] = "all|all counties|statewide|state wide|entire state|whole state";
static const char SEPARATORS[] = ",;|/&";

typedef struct {
    const Region *region;
    const UsState *state; /* or NULL */
    Reader reader;        /* for its index of a region's own names */
    char pointer[ERROR_NAME_SIZE];
    Error *error;
} Finder;

/* How many of the region's counties `name` can mean. `found` gets the first two. */
static size_t match(Finder *finder, const char *name, const RegionCounty *found[2]) {
    const Region *region = finder->region;
    long code = cell_code((Cell){name, MARK_UNKNOWN});
    char fips[FIGURE_SIZE];
    if (finder->state != NULL && code >= 0 && code < CODES_IN_A_STATE) {
        text_format(fips, sizeof fips, "%s%03ld", finder->state->fips, code);
    } else {
        text_format(fips, sizeof fips, "%05ld", code);
    }
    found[0] = region_find_county(region, fips);
    if (code >= 0) {
        return found[0] != NULL;
    }
    CountyMatches matches = us_county_match(name, finder->state);
    size_t count = 0;
    for (size_t i = 0; finder->state != NULL && i < matches.count && i < 2; i++) {
        found[count] = region_find_county(region, matches.items[i]->fips);
        count += found[count] != NULL;
    }
    return count > 0 ? count : locate_in_region(&finder->reader, region, name, found);
}

static bool is_the_state(const Finder *finder, const char *name) {
    return finder->state != NULL && us_state_match(name) == finder->state;
}

/* Adds the county with the longest name that `start` opens with, since "Lewis and Clark" is one,
 * and returns what follows. NULL if there is none. */
static const char *add_county(Finder *finder, const char *start, json_t *codes) {
    const RegionCounty *found[2];
    char name[NAME_SIZE];
    int whole = (int)strcspn(start, SEPARATORS);
    text_format(name, sizeof name, "%.*s", whole, start);
    size_t count = match(finder, name, found);
    while (count == 0 && !is_the_state(finder, name) && strchr(name, ' ') != NULL) {
        *strrchr(name, ' ') = '\0';
        count = match(finder, name, found);
    }
    const char *end = start + strlen(name);
    if (count == 0 && json_array_size(codes) > 0 &&
        (is_the_state(finder, name) || heading_is(name, "and|counties|parishes"))) {
        return end;
    }
    if (count == 1) {
        json_array_append_new(codes, json_string(found[0]->fips));
    } else if (count == 0) {
        error_add_field(finder->error, finder->pointer, "%s has no county \"%.*s\".",
                        finder->region->id, whole, start);
    } else {
        error_add_field(finder->error, finder->pointer,
                        "\"%s\" can mean %s or %s. Give its code or its full name.", name,
                        found[0]->fips, found[1]->fips);
    }
    return count == 1 ? end : NULL;
}

static void add_counties(Finder *finder, const char *text, json_t *codes) {
    const RegionCounty *found[2];
    const char *comma = strchr(text, ',');
    bool is_one = match(finder, text, found) == 1;
    if (is_one) {
        json_array_append_new(codes, json_string(found[0]->fips));
    }
    if (is_one && comma != NULL && is_the_state(finder, comma + 1) &&
        cell_code((Cell){text, MARK_UNKNOWN}) < 0 && match(finder, comma + 1, found) > 0) {
        error_add_field(finder->error, finder->pointer,
                        "\"%.60s\" can mean one county and its state, or two counties. Leave the "
                        "state out, or put a semicolon between the counties.",
                        text);
    }
    for (const char *rest = text; !is_one && rest != NULL && *rest != '\0';) {
        bool is_between = *rest == ' ' || strchr(SEPARATORS, *rest) != NULL;
        rest = is_between ? rest + 1 : add_county(finder, rest, codes);
    }
}

static void code_several(Finder *finder, json_t *item) {
    const json_t *names = json_object_get(item, "counties");
    const char *first = json_string_value(json_array_get(names, 0));
    if (json_array_size(names) == 1 && first != NULL && heading_is(first, EVERYWHERE)) {
        json_object_del(item, "counties");
        return;
    }
    json_t *codes = json_array();
    for (size_t i = 0; i < json_array_size(names); i++) {
        json_t *name = json_array_get(names, i);
        if (json_is_string(name)) {
            add_counties(finder, json_string_value(name), codes);
        } else {
            json_array_append(codes, name);
        }
    }
    if (json_is_array(names)) {
        json_object_set(item, "counties", codes);
    }
    json_decref(codes);
}

static void code_one(Finder *finder, json_t *item, const char *text) {
    long code = cell_code((Cell){text, MARK_UNKNOWN});
    json_t *codes = json_array();
    if (finder->region->county_count > 0) {
        add_counties(finder, text, codes);
    } else if (code >= 0) {
        json_array_append_new(codes, json_sprintf("%05ld", code));
    }
    if (json_array_size(codes) == 1) {
        json_object_set(item, "fips", json_array_get(codes, 0));
    } else if (json_array_size(codes) > 1 || finder->region->county_count == 0) {
        error_add_field(finder->error, finder->pointer,
                        "This must be one county's FIPS code, or its name where the region is "
                        "given, not \"%.60s\".",
                        text);
    }
    json_decref(codes);
}

bool counties_to_codes(json_t *request, const char *list, const Region *region, Error *error) {
    Arena arena = {0};
    Finder finder = {.region = region,
                     .state = us_state_by_postal(region->id),
                     .reader = {.arena = &arena, .locator = ARENA_NEW(&arena, Locator, 1)},
                     .error = error};
    const json_t *items = json_object_get(request, list);
    for (size_t i = 0; i < json_array_size(items); i++) {
        json_t *item = json_array_get(items, i);
        const char *one = json_string_value(json_object_get(item, "fips"));
        text_format(finder.pointer, sizeof finder.pointer, "/%s/%zu/%s", list, i,
                    one != NULL ? "fips" : "counties");
        if (one != NULL) {
            code_one(&finder, item, one);
        } else if (region->county_count > 0) {
            code_several(&finder, item);
        }
    }
    arena_free(&arena);
    return !error_is_set(error);
}
