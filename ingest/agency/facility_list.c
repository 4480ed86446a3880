/* SAMHSA's lists of facilities, counted by county: the download of FindTreatment.gov, and the
 * directory of opioid treatment programmes. */
#include "ingest/agency/facility_list.h"

#include "base/text.h"
#include "ingest/agency/derive/evidence.h"
#include "ingest/agency/layouts.h"
#include "ingest/agency/reading.h"
#include "region/places/places.h"

#include <string.h>

static const char TYPE[] = "type_facility";
static const char CODES[] = "service_code_info";

typedef struct {
    RowCounty county;
    double facilities;
} CountyCount;

typedef struct {
    PlaceColumns place;
    FacilityServices services;
    size_t name;
    size_t second_name;
    size_t street;
    Index cities_named; /* the independent cities that some row calls a city */
    Index seen;         /* the facilities counted */
    Index tally_index;
    CountyCount *tallies;
    size_t tally_count;
    size_t tally_capacity;
    size_t unplaced; /* facilities that would count, but have no county */
    size_t first_unplaced_row;
} List;

bool is_facility_list(const Sheet *sheet, size_t *header) {
    *header = row_with_headings(sheet, "name1", "street1|type_facility|service_code_info");
    if (*header == NOT_FOUND) {
        *header = row_with_headings(sheet, "program name", "certification|dba");
    }
    return *header != NOT_FOUND;
}

bool has_services(const Sheet *sheet, size_t header) {
    return heading_column(sheet, header, "program name|service_code_info") != NOT_FOUND ||
           (heading_column(sheet, header, TYPE) != NOT_FOUND &&
            heading_column(sheet, header, "omb") != NOT_FOUND);
}

/* A list with no counties is read as sites. */
static bool recognise(const Sheet *sheet, size_t *header) {
    return is_facility_list(sheet, header) &&
           heading_column(sheet, *header, "county|fips|county fips") != NOT_FOUND;
}

bool find_facility_services(Reader *reader, FacilityServices *services) {
    *services = (FacilityServices){reader_column(reader, TYPE), reader_column(reader, "omb"),
                                   reader_column(reader, "otp"), reader_column(reader, CODES),
                                   reader_column(reader, "program name") != NOT_FOUND};
    return has_services(reader->sheet, reader->header) ||
           FAIL(reader->error, ERROR_INVALID, "services_needed",
                "This list of facilities lacks the column %s, which is needed to tell those that "
                "offer medication for opioid use disorder. Download it again with substance use "
                "facilities and their service details, or say what kind of site they all are.",
                services->type == NOT_FOUND ? TYPE : "omb");
}

static bool is_ticked(Cell flag) {
    return cell_number(flag).value == 1 || heading_is(flag.text, "y|yes|true|x");
}

/* "SA DT * OP OMB * BU OTP" */
static bool has_code(const char *codes, const char *code) {
    for (size_t length = 0; *codes != '\0'; codes += length + (codes[length] != '\0')) {
        length = strcspn(codes, " *,;");
        if (length == strlen(code) && strncasecmp(codes, code, length) == 0) {
            return true;
        }
    }
    return false;
}

/* MH rows are mental health. OTP rows repeat SU rows, and are flagged for every service. */
bool offers_medication(const Sheet *sheet, const FacilityServices *services, size_t row) {
    if (services->codes != NOT_FOUND) {
        return has_code(sheet_text(sheet, row, services->codes), "OMB") ||
               (offers_methadone(sheet, services, row) &&
                has_code(sheet_text(sheet, row, services->codes), "OP"));
    }
    return services->is_directory || (heading_is(sheet_text(sheet, row, services->type), "su|sa") &&
                                      is_ticked(sheet_cell(sheet, row, services->medication)));
}

bool offers_methadone(const Sheet *sheet, const FacilityServices *services, size_t row) {
    return services->is_directory || is_ticked(sheet_cell(sheet, row, services->methadone)) ||
           has_code(sheet_text(sheet, row, services->codes), "OTP");
}

static bool row_counts(const Sheet *sheet, const List *list, size_t row) {
    bool is_note =
        list->services.is_directory && sheet_text(sheet, row, list->place.state)[0] == '\0';
    return !is_note && offers_medication(sheet, &list->services, row);
}

static CountyMatches row_matches(const Sheet *sheet, const List *list, size_t row) {
    return us_county_match(sheet_text(sheet, row, list->place.county),
                           us_state_match(sheet_text(sheet, row, list->place.state)));
}

static bool is_city(const UsCounty *county) {
    return strstr(county->name, " city") != NULL;
}

static void note_cities_named(Reader *reader, List *list) {
    for (size_t row = first_data_row(reader); row < reader->sheet->row_count; row++) {
        CountyMatches matches = row_matches(reader->sheet, list, row);
        if (matches.count == 1 && is_city(matches.items[0])) {
            index_put(&list->cities_named, reader->arena, matches.items[0]->fips, row);
        }
    }
}

/* A list that writes "Baltimore City" for the city means the county by "Baltimore". */
static const UsCounty *sole_county(const List *list, CountyMatches matches) {
    size_t row = 0;
    if (matches.count == 2 && !is_city(matches.items[0]) &&
        strncmp(matches.items[0]->fips, matches.items[1]->fips, 2) == 0 &&
        index_find(&list->cities_named, matches.items[1]->fips, &row)) {
        return matches.items[0];
    }
    return matches.count == 1 ? matches.items[0] : NULL;
}

/* Only a row that counts is rejected for a county that cannot be told. */
static bool row_county(Reader *reader, const List *list, size_t row, bool counts,
                       RowCounty *county) {
    const UsCounty *named = sole_county(list, row_matches(reader->sheet, list, row));
    if (named != NULL && named->status != COUNTY_SPLIT && list->place.fips == NOT_FOUND) {
        const char *fips = named->successor != NULL ? named->successor : named->fips;
        return reader_county_coded(reader, fips, NULL, county);
    }
    return counts && current_county(reader, row, list->place, county);
}

static CountyCount *tally_of(Reader *reader, List *list, const RowCounty *county) {
    size_t position = 0;
    if (!index_find(&list->tally_index, county->fips, &position)) {
        position = list->tally_count++;
        list->tallies = arena_grow(reader->arena, list->tallies, &list->tally_capacity,
                                   list->tally_count, sizeof(CountyCount));
        list->tallies[position] = (CountyCount){.county = *county};
        index_put(&list->tally_index, reader->arena, county->fips, position);
    }
    return &list->tallies[position];
}

/* Downloads of overlapping searches, pasted together, list a facility twice. */
static bool is_repeat(Reader *reader, List *list, size_t row, const char *fips) {
    const Sheet *sheet = reader->sheet;
    const char *key = arena_format(
        reader->arena, "%s\n%s\n%s\n%s", fips, sheet_text(sheet, row, list->name),
        sheet_text(sheet, row, list->second_name), sheet_text(sheet, row, list->street));
    size_t earlier = 0;
    if (index_find(&list->seen, key, &earlier)) {
        return true;
    }
    index_put(&list->seen, reader->arena, key, row);
    return false;
}

static void count_row(Reader *reader, List *list, size_t row) {
    const Sheet *sheet = reader->sheet;
    bool counts = row_counts(sheet, list, row);
    bool placed = sheet_text(sheet, row, list->place.county)[0] != '\0' ||
                  sheet_text(sheet, row, list->place.fips)[0] != '\0';
    if (counts && !placed && list->unplaced++ == 0) {
        list->first_unplaced_row = sheet_row_number(sheet, row);
    }
    RowCounty county;
    if (placed && row_county(reader, list, row, counts, &county)) {
        CountyCount *tally = tally_of(reader, list, &county);
        tally->facilities += counts && !is_repeat(reader, list, row, county.fips);
    }
    reader->rows_read += sheet_text(sheet, row, list->place.state)[0] != '\0';
}

static void record_tallies(Reader *reader, const List *list) {
    const Source *source = reader_source(
        reader, (Source){.year = year_from_outside(reader),
                         .standing = STANDING_PUBLISHED,
                         .note = list->services.is_directory
                                     ? "Certified opioid treatment programmes alone."
                                     : "Substance use facilities with outpatient medication."});
    for (size_t i = 0; i < list->tally_count; i++) {
        const RowCounty *county = &list->tallies[i].county;
        Value count = {list->tallies[i].facilities, source};
        record_county(county, COUNTY_FACILITIES, count);
        record_evidence(county->batch, TOPIC_FACILITY_LIST, county->fips, source->year, count);
    }
}

static void read_list(Reader *reader) {
    List list = {
        .place.state = reader_column(reader, "state"),
        .place.fips = reader_column(reader, "fips|county fips"),
        .place.county = reader_column(reader, "county"),
        .name = reader_column(reader, "name1|program name"),
        .second_name = reader_column(reader, "name2|dba"),
        .street = reader_column(reader, "street1|street"),
    };
    if (!find_facility_services(reader, &list.services)) {
        return;
    }
    note_cities_named(reader, &list);
    for (size_t row = first_data_row(reader); row < reader->sheet->row_count; row++) {
        count_row(reader, &list, row);
    }
    record_tallies(reader, &list);
    if (list.unplaced > 0) {
        notes_add(reader->warnings, "facilities_without_county", NULL,
                  "Facilities that offer medication but name no county were not counted: %s, the "
                  "first in row %zu. Fill in their counties and send the list again.",
                  figure_count((double)list.unplaced).text, list.first_unplaced_row);
    }
}

const Layout FACILITY_LIST_LAYOUT = {"facility_list", recognise, read_list};
