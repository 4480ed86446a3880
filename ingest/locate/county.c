/* The county of a row: by its code if it has one, and else by its name. */
#include "ingest/locate/locate.h"

#include <stdlib.h>
#include <string.h>

enum {
    UNKNOWN_COUNTY = 999,
    LONGEST_NAME = 200,
};

/* What a row says of its place. */
typedef struct {
    Reader *reader;
    size_t row;
    PlaceColumns columns;
    const char *code_text;
    long code; /* or -1 */
    const char *name;
    const UsState *named_state; /* by the row itself, or NULL */
    const UsState *state;       /* by the row or the request, or NULL */
    Batch *own_region; /* a region that is no state, where the user's codes hold; or NULL */
} Place;

static Place place_of(Reader *reader, size_t row, PlaceColumns columns) {
    const Sheet *sheet = reader->sheet;
    /* A column called "county" may well hold codes. */
    if (cell_code(sheet_cell(sheet, row, columns.county)) >= 0) {
        columns.fips = columns.fips != NOT_FOUND ? columns.fips : columns.county;
        columns.county = NOT_FOUND;
    }
    const char *label = sheet_text(sheet, row, columns.state);
    Place place = {
        .reader = reader,
        .row = row,
        .columns = columns,
        .code_text = sheet_text(sheet, row, columns.fips),
        .code = cell_code(sheet_cell(sheet, row, columns.fips)),
        .name = sheet_text(sheet, row, columns.county),
        .named_state = label[0] != '\0' ? us_state_match(label) : NULL,
    };
    place.state = place.named_state;
    if (place.state == NULL && reader->region != NULL) {
        place.state = us_state_by_postal(reader->region);
    }
    return place;
}

/* Every function that finds a code returns NULL for a row that it passed over or rejected. */
static const char *pass_over(const Place *place) {
    skip_row(place->reader, place->row);
    return NULL;
}

static const char *reject_unless_note(const Place *place, size_t column, const char *fault) {
    if (row_is_note(place->reader, place->row)) {
        return pass_over(place);
    }
    Quoted quoted = reader_quote(place->reader, place->row, column);
    if (quoted.text[0] == '\0') {
        reader_reject(place->reader, place->row, column, "The row names no county.");
    } else {
        reject_quoted(place->reader, place->row, column, "%s", fault);
    }
    return NULL;
}

static const char *reject_two_matches(const Place *place, const char *matches) {
    reject_quoted(place->reader, place->row, place->columns.county,
                  "may be %s. Give its full name, its state or its FIPS code.", matches);
    return NULL;
}

static const UsState *likely_state(const Place *place) {
    return place->state != NULL ? place->state
                                : locate_common_state(place->reader, place->columns.county);
}

/* Seven states have a county of their own name. Beside a column of codes, a blank tells. */
static bool names_whole_state(const Place *place, const CountyMatches *matches) {
    const UsState *named = us_state_match(place->name + strspn(place->name, "."));
    if (named == NULL) {
        return false;
    }
    if (place->columns.fips != NOT_FOUND) {
        return place->state == NULL || place->state == named || matches->count == 0;
    }
    return matches->count == 0 || (!place->reader->own_table && place->state == NULL);
}

/* NULL with `*found` false if no county of the region has the name. */
static const char *code_among_own_names(const Place *place, const Region *region, bool *found) {
    const RegionCounty *own[2];
    size_t count = locate_in_region(place->reader, region, place->name, own);
    *found = count > 0;
    if (count > 1) {
        return reject_two_matches(place, arena_format(place->reader->arena, "%s (%s) or %s (%s)",
                                                      own[0]->name, own[0]->fips, own[1]->name,
                                                      own[1]->fips));
    }
    return count > 0 ? own[0]->fips : NULL;
}

static const char *code_of_unlisted_name(const Place *place, const UsState *state) {
    Reader *reader = place->reader;
    if (state != NULL && reader->own_table && place->own_region == NULL) {
        const Batch *batch = import_batch(reader->import, state->postal, reader->error);
        bool found = false;
        const char *fips =
            batch != NULL ? code_among_own_names(place, batch->region, &found) : NULL;
        if (found) {
            return fips;
        }
    }
    const char *scope = state != NULL ? state->name : "the United States";
    return reject_unless_note(
        place, place->columns.county,
        arena_format(reader->arena, "is no county of %s. Check its spelling, or give its code.",
                     place->own_region != NULL ? place->own_region->region->id : scope));
}

static const char *code_by_name(const Place *place) {
    if (place->own_region != NULL && place->named_state == NULL) {
        bool found = false;
        const char *fips = code_among_own_names(place, place->own_region->region, &found);
        if (found) {
            return fips;
        }
    }
    const UsState *state = strchr(place->name, ',') != NULL ? place->state : likely_state(place);
    CountyMatches matches = us_county_match(place->name, state);
    if (names_whole_state(place, &matches) ||
        (matches.count == 0 && (is_total_label(place->name) || is_unassigned_label(place->name)))) {
        return pass_over(place);
    }
    if (matches.count > 1) {
        char described[ERROR_MESSAGE_SIZE];
        county_matches_describe(&matches, described, sizeof described);
        return reject_two_matches(place, described);
    }
    return matches.count == 1 ? matches.items[0]->fips : code_of_unlisted_name(place, state);
}

static const char *five_digits(const Place *place, long code) {
    return arena_format(place->reader->arena, "%05ld", code);
}

/* A region that is no state may number its counties as it likes. Only lost zeros are put back. */
static const char *own_code(const Place *place) {
    const Region *region = place->own_region->region;
    const char *typed = place->code_text;
    bool is_plain = typed[strspn(typed, DIGITS)] == '\0';
    if (is_plain &&
        (strlen(typed) >= COUNTY_CODE_LENGTH || region_find_county(region, typed) != NULL)) {
        return typed;
    }
    if (place->code < CODES_PER_STATE && place->named_state != NULL) {
        return five_digits(place, us_state_code(place->named_state) + place->code);
    }
    const char *padded = five_digits(place, place->code);
    if (place->code >= CODES_PER_STATE || region_find_county(region, padded) != NULL) {
        return padded;
    }
    return is_plain ? typed : arena_format(place->reader->arena, "%ld", place->code);
}

static bool is_state_code(const Place *place) {
    const UsState *named = us_state_match(place->name);
    if (place->own_region != NULL) {
        return named != NULL && place->code == us_state_code(named);
    }
    return (place->code <= LARGEST_FIPS && place->code % CODES_PER_STATE == 0) ||
           (named != NULL && place->code == us_state_code(named) / CODES_PER_STATE);
}

/* Publishers make up codes for the people whom they cannot place, often ending in 999. */
static bool is_unassigned(const Place *place) {
    bool has_sign = is_unassigned_label(place->name) ||
                    (place->name[0] == '\0' && place->code % CODES_PER_STATE == UNKNOWN_COUNTY);
    return has_sign && place->own_region == NULL &&
           us_county_by_fips(five_digits(place, place->code)) == NULL;
}

static const char *code_by_number(const Place *place) {
    if (is_unassigned(place)) {
        tally_add(&place->reader->locator->unassigned_rows, "row %zu (%s%s%s)",
                  sheet_row_number(place->reader->sheet, place->row), place->code_text,
                  place->name[0] != '\0' ? " " : "", place->name);
        return NULL;
    }
    if (is_state_code(place)) {
        return pass_over(place);
    }
    if (place->own_region != NULL && strlen(place->code_text) <= REGION_ID_LENGTH) {
        return own_code(place);
    }
    if (place->code > LARGEST_FIPS) {
        return reject_unless_note(place, place->columns.fips,
                                  "has more digits than a county's five. Is this a file by "
                                  "census tract or ZIP code? Haven needs it by county.");
    }
    if (place->code >= CODES_PER_STATE) {
        return five_digits(place, place->code);
    }
    const UsState *state = likely_state(place);
    if (state != NULL) {
        return five_digits(place, us_state_code(state) + place->code);
    }
    if (place->name[0] != '\0') {
        return code_by_name(place);
    }
    return reject_unless_note(place, place->columns.fips,
                              "lacks its state's two digits. Add a column \"state\", or ?region= "
                              "to the request.");
}

static bool has_other_cells(const Place *place) {
    const Sheet *sheet = place->reader->sheet;
    return sheet_filled_cells(sheet, place->row) > 1 || sheet->from_json;
}

static const char *code_of(const Place *place) {
    const Reader *reader = place->reader;
    if (place->code >= 0) {
        return code_by_number(place);
    }
    const char *label = sheet_text(reader->sheet, place->row, place->columns.state);
    if (is_total_label(place->code_text)) {
        return pass_over(place);
    }
    if (cell_number((Cell){place->code_text, MARK_POINT}).status != NUMBER_MISSING) {
        bool is_heading = strcmp(place->code_text, sheet_text(reader->sheet, reader->header,
                                                              place->columns.fips)) == 0;
        bool is_own_code = place->own_region != NULL && region_id_is_valid(place->code_text) &&
                           has_other_cells(place) && !is_heading;
        return is_own_code ? place->code_text
                           : reject_unless_note(place, place->columns.fips, "is not a FIPS code.");
    }
    if (place->name[0] != '\0') {
        return code_by_name(place);
    }
    size_t column = place->columns.fips != NOT_FOUND ? place->columns.fips : place->columns.county;
    return is_total_label(label) ? pass_over(place)
                                 : reject_unless_note(place, column, "names no county.");
}

/* Sets `own_region` where the request, the row or the workbook names a region that is no state. */
static bool find_own_region(Place *place) {
    Reader *reader = place->reader;
    const char *label = sheet_text(reader->sheet, place->row, place->columns.state);
    if (reader->region != NULL) {
        if (row_is_elsewhere(reader, place->row, place->columns.state)) {
            return false;
        }
        if (us_state_by_postal(reader->region) != NULL) {
            return true;
        }
        place->own_region = import_batch(reader->import, reader->region, reader->error);
        return place->own_region != NULL;
    }
    const Import *import = reader->import;
    if (place->columns.state == NOT_FOUND && import->batch_count == 1 &&
        us_state_by_postal(import->batches[0]->region->id) == NULL) {
        place->own_region = import->batches[0];
    }
    if (label[0] == '\0' || place->named_state != NULL) {
        return true;
    }
    if (place->code < 0 && row_is_note(reader, place->row)) {
        skip_row(reader, place->row);
        return false;
    }
    place->own_region = locate_region(reader, place->row, place->columns.state);
    return place->own_region != NULL;
}

/* A misspelt state must not carry its real counties off to a new region. */
static bool check_new_region(const Place *place, const char *fips) {
    const UsCounty *county = us_county_by_fips(fips);
    if (place->reader->region != NULL || !place->own_region->is_new || county == NULL ||
        place->columns.state == NOT_FOUND) {
        return true;
    }
    const char *id = place->own_region->region->id;
    reader_reject(place->reader, place->row, place->columns.state,
                  "\"%s\" is not a state, and %s is in %s. To start a region of that name, add "
                  "?region=%s to the request.",
                  id, county->full_name, us_state_by_fips(fips)->name, id);
    return false;
}

/* Whether the row has a name for the county other than the one that it already goes by. */
static bool renames(const Place *place, const Batch *batch, const UsCounty *county) {
    const RegionCounty *held = region_find_county(batch->region, county->fips);
    const char *name = held != NULL && held->name != NULL ? held->name : county->name;
    return place->code >= 0 && place->name[0] != '\0' && strcmp(place->name, name) != 0;
}

/* Once for each code, and not for one that the region has already. */
static void note_unknown_code(Reader *reader, const Batch *batch, const char *fips) {
    if (region_find_county(batch->region, fips) == NULL) {
        reader->locator->unknown_rows++;
        if (index_add(&reader->locator->noted_codes, reader->arena, fips)) {
            tally_add(&reader->locator->unknown_codes, "%s", fips);
        }
    }
}

static void compare_with_census(const Place *place, const Batch *batch, const char *fips) {
    Locator *locator = place->reader->locator;
    size_t row_number = sheet_row_number(place->reader->sheet, place->row);
    const UsCounty *county = us_county_by_fips(fips);
    if (county == NULL) {
        note_unknown_code(place->reader, batch, fips);
        return;
    }
    if (county->status != COUNTY_CURRENT || !renames(place, batch, county)) {
        return;
    }
    CountyMatches named = us_county_match(place->name, us_state_by_fips(fips));
    for (size_t i = 0; i < named.count && i < COUNTY_MATCHES_KEPT; i++) {
        if (named.items[i] == county) {
            return;
        }
    }
    tally_add(&locator->mismatched_names, "row %zu (%s is %s, not %s)", row_number, fips,
              county->name, place->name);
}

static Batch *state_batch(const Place *place, const char *fips) {
    Reader *reader = place->reader;
    const UsState *coded = us_state_by_fips(fips);
    if (coded != NULL && place->named_state != NULL && coded != place->named_state) {
        reader_reject(reader, place->row, place->columns.fips,
                      "%s is a code of %s, and the row says %s.", fips, coded->name,
                      place->named_state->name);
        return NULL;
    }
    const UsState *state = coded != NULL ? coded : place->state;
    if (state == NULL) {
        reader_reject(reader, place->row, place->columns.fips,
                      "%s is in no state. For a region of your own, add ?region= to the request.",
                      fips);
        return NULL;
    }
    Batch *batch = batch_of_state(reader, state);
    if (batch == NULL && reader->region != NULL) {
        tally_row(&reader->locator->other_regions, reader->sheet, place->row, state->postal);
    } else if (batch != NULL) {
        compare_with_census(place, batch, fips);
    }
    return batch;
}

static bool own_county(Place *place, RowCounty *county) {
    const char *fips = find_own_region(place) ? code_of(place) : NULL;
    if (fips == NULL || (place->own_region != NULL && !check_new_region(place, fips))) {
        return false;
    }
    if (strlen(place->name) > LONGEST_NAME) {
        reader_reject(place->reader, place->row, place->columns.county,
                      "A county's name may have at most %d bytes.", LONGEST_NAME);
        return false;
    }
    /* A name that only served to find the county does not rename it. */
    bool gives_name = place->name[0] != '\0' && (place->code >= 0 || fips == place->code_text);
    *county = (RowCounty){
        .batch = place->own_region != NULL ? place->own_region : state_batch(place, fips),
        .fips = fips,
        .name = gives_name ? unguarded_text(place->reader->sheet, place->row, place->columns.county)
                           : NULL,
    };
    return county->batch != NULL;
}

bool reader_county(Reader *reader, size_t row, PlaceColumns columns, RowCounty *county) {
    Place place = place_of(reader, row, columns);
    if (reader->own_table) {
        return own_county(&place, county);
    }
    const char *fips = code_of(&place);
    return fips != NULL &&
           reader_county_coded(reader, fips, place.name[0] != '\0' ? place.name : NULL, county);
}

/* A region that is no state takes its own counties from an agency's file, or all if it has none. */
static Batch *agency_batch(Reader *reader, const char *fips) {
    const UsState *state = us_state_by_fips(fips);
    if (state == NULL || strlen(fips) != COUNTY_CODE_LENGTH || strcmp(fips + 2, "000") == 0) {
        return NULL;
    }
    if (reader->region == NULL || us_state_by_postal(reader->region) != NULL) {
        return batch_of_state(reader, state);
    }
    Batch *batch = import_batch(reader->import, reader->region, reader->error);
    bool is_wanted = batch != NULL && (batch->region->county_count == 0 ||
                                       region_find_county(batch->region, fips) != NULL);
    return is_wanted ? batch : NULL;
}

bool reader_county_coded(Reader *reader, const char *fips, const char *name, RowCounty *county) {
    const UsCounty *listed = us_county_by_fips(fips);
    Batch *batch = agency_batch(reader, fips);
    if (batch == NULL) {
        return false;
    }
    if (listed != NULL) {
        *county = (RowCounty){.batch = batch, .fips = listed->fips};
        return true;
    }
    *county = (RowCounty){batch, arena_text(reader->arena, fips, strlen(fips)), name};
    note_unknown_code(reader, batch, county->fips);
    return true;
}

const char *locate_neighbour(Reader *reader, size_t row, PlaceColumns columns,
                             const RowCounty *county) {
    Place place = place_of(reader, row, columns);
    place.state = us_state_by_postal(county->batch->region->id);
    place.own_region = place.state == NULL ? county->batch : NULL;
    return code_of(&place);
}
