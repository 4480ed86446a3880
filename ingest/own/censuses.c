/* Each census draws its own tracts, and keeps the codes of those that it does not change. The
 * tracts of two, taken together, count some people twice. */
#include "ingest/own/table.h"

enum {
    BASIC_CODE_LENGTH = 9, /* a divided tract's parts differ in the two digits after these */
};

/* A file with this share of a county's stored people lists the county, and corrects no mere part.
 */
static const double WHOLE_COUNTY = 0.7;

typedef struct {
    const char *code;
    double people;
    bool is_stored;
} Listing;

static int compare_listings(const void *left, const void *right) {
    return strcmp(((const Listing *)left)->code, ((const Listing *)right)->code);
}

static size_t list_tracts(const Reader *reader, const Batch *batch, Listing *listings) {
    size_t count = 0;
    for (size_t i = 0; i < batch->count; i++) {
        const Record *record = &batch->records[i];
        bool is_new = count == 0 || listings[count - 1].code != record->fips;
        if (record->kind == RECORD_TRACT && is_new) {
            listings[count++] = (Listing){record->fips, 0, false};
        }
        if (record->kind == RECORD_TRACT && record->field == TRACT_POPULATION) {
            listings[count - 1].people = fmax(value_number(record->value), 0);
        }
    }
    const Region *region = batch->region;
    for (size_t i = 0; count > 0 && !reader->import->upload.replaces && i < region->tract_count;
         i++) {
        const RegionTract *tract = &region->tracts[i];
        listings[count++] =
            (Listing){tract->code, fmax(value_number(tract->of[TRACT_POPULATION]), 0), true};
    }
    qsort(listings, count, sizeof(Listing), compare_listings);
    return count;
}

/* A county that the file lists whole, with tracts that the stored list lacks and without some that
 * it has. */
static bool is_redrawn(const Listing *county, size_t count) {
    size_t shared = 0;
    size_t tracts[2] = {0};
    double people[2] = {0};
    for (size_t i = 0; i < count; i++) {
        shared += i > 0 && compare_listings(&county[i - 1], &county[i]) == 0;
        tracts[county[i].is_stored]++;
        people[county[i].is_stored] += county[i].people;
    }
    return shared > 0 && tracts[0] > shared && tracts[1] > shared &&
           people[0] >= WHOLE_COUNTY * people[1];
}

static const char *redrawn_county(const Listing *listings, size_t count) {
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count &&
               strncmp(listings[end].code, listings[first].code, COUNTY_CODE_LENGTH) == 0) {
            end++;
        }
        if (is_redrawn(listings + first, end - first)) {
            return listings[first].code;
        }
    }
    return NULL;
}

static bool is_part_of(const char *part, const char *whole) {
    return strlen(whole) > BASIC_CODE_LENGTH && strcmp(whole + BASIC_CODE_LENGTH, "00") == 0 &&
           strncmp(part, whole, BASIC_CODE_LENGTH) == 0 && strcmp(part, whole) != 0;
}

/* The first tract that is followed by a part of its own, which no one census has; or NULL. */
static const Listing *divided_tract(const Listing *listings, size_t count) {
    for (size_t i = 0; i + 1 < count; i++) {
        if (is_part_of(listings[i + 1].code, listings[i].code)) {
            return &listings[i];
        }
    }
    return NULL;
}

void check_one_census(Reader *reader, const Batch *batch) {
    const char *id = batch->region->id;
    Listing *listings = allocate(batch->count + batch->region->tract_count + 1, sizeof(Listing));
    size_t count = list_tracts(reader, batch, listings);
    const char *redrawn = redrawn_county(listings, count);
    const Listing *divided = us_state_by_postal(id) != NULL ? divided_tract(listings, count) : NULL;
    if (redrawn != NULL) {
        reader_refuse(reader, "two_censuses",
                      "The tracts of this file and those that %s has are of two censuses: county "
                      "%.5s is divided differently. Together they would count people twice. To "
                      "change census, replace the table: PUT the file to /v1/regions/%s/tracts.",
                      id, redrawn, id);
    } else if (divided != NULL) {
        reader_refuse(reader, "two_censuses",
                      "%s would have the tracts of two censuses, and count people twice: %s, and "
                      "also %s, which is a part of it. Keep the tracts of one census.",
                      id, divided[0].code, divided[1].code);
    }
    free(listings);
}
