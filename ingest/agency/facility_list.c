/* SAMHSA's lists of facilities, as counts by county or as sites: the download of FindTreatment.gov,
 * the directory of opioid treatment programmes, and the National Directory. */

#include "ingest/agency/derive/derive.h"
#include "ingest/own/sites.h"

static const char TYPE[] = "type_facility";
static const char CODES[] = "service_code_info";

typedef struct {
    size_t type;
    size_t medication; /* the flag for outpatient methadone, buprenorphine or naltrexone */
    size_t methadone;
    size_t codes;      /* the National Directory has all its services in one cell */
    bool is_directory; /* of opioid treatment programmes, whose every row counts */
} FacilityServices;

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

static bool is_header(const Sheet *sheet, size_t row) {
    return (has_heading(sheet, row, "name1") &&
            has_heading(sheet, row, "street1|type_facility|service_code_info")) ||
           (has_heading(sheet, row, "program name") &&
            has_heading(sheet, row, "certification|dba"));
}

static bool has_services(const Sheet *sheet, size_t header) {
    return has_heading(sheet, header, "program name|service_code_info") ||
           (has_heading(sheet, header, TYPE) && has_heading(sheet, header, "omb"));
}

static bool find_facility_services(Reader *reader, FacilityServices *services) {
    *services = (FacilityServices){reader_column(reader, TYPE), reader_column(reader, "omb"),
                                   reader_column(reader, "otp"), reader_column(reader, CODES),
                                   reader_column(reader, "program name") != NOT_FOUND};
    return has_services(reader->sheet, reader->header) ||
           REFUSE(reader, "services_needed",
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

static bool offers_methadone(const Sheet *sheet, const FacilityServices *services, size_t row) {
    return services->is_directory || is_ticked(sheet_cell(sheet, row, services->methadone)) ||
           has_code(sheet_text(sheet, row, services->codes), "OTP");
}

/* MH rows are mental health. OTP rows repeat SU rows, and are flagged for every service. */
static bool offers_medication(const Sheet *sheet, const FacilityServices *services, size_t row) {
    if (services->codes != NOT_FOUND) {
        return has_code(sheet_text(sheet, row, services->codes), "OMB") ||
               (offers_methadone(sheet, services, row) &&
                has_code(sheet_text(sheet, row, services->codes), "OP"));
    }
    return services->is_directory || (heading_is(sheet_text(sheet, row, services->type), "su|sa") &&
                                      is_ticked(sheet_cell(sheet, row, services->medication)));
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
    if (matches.count == 2 && !is_city(matches.items[0]) &&
        strncmp(matches.items[0]->fips, matches.items[1]->fips, 2) == 0 &&
        index_has(&list->cities_named, matches.items[1]->fips)) {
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
    size_t position = index_number(&list->tally_index, reader->arena, county->fips);
    if (position == list->tally_count) {
        APPEND(reader->arena, list->tallies, list->tally_count, list->tally_capacity) =
            (CountyCount){.county = *county};
    }
    return &list->tallies[position];
}

/* Downloads of overlapping searches, pasted together, list a facility twice. */
static bool is_repeat(Reader *reader, List *list, size_t row, const char *fips) {
    const Sheet *sheet = reader->sheet;
    const char *key = arena_format(
        reader->arena, "%s\n%s\n%s\n%s", fips, sheet_text(sheet, row, list->name),
        sheet_text(sheet, row, list->second_name), sheet_text(sheet, row, list->street));
    return !index_add(&list->seen, reader->arena, key);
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
        .place = place_columns(reader, "state", "fips|county fips", "county"),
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

/* Nobody who lives near one can be treated there. */
static const char CUSTODY_WORDS[] = "correction| jail|prison|detention|penitentiary|sheriff";

static void read_sites(Reader *reader) {
    const Sheet *sheet = reader->sheet;
    const char *kind =
        has_services(sheet, reader->header) ? NULL : reader->import->upload.site_kind;
    FacilityServices services;
    SiteList list;
    if ((kind == NULL && !find_facility_services(reader, &services)) ||
        !site_list_start(&list, reader, true)) {
        return;
    }
    Tally closed = {0};
    for (size_t row = first_data_row(reader); row < sheet->row_count; row++) {
        const char *name = sheet_text(sheet, row, list.name);
        const UsState *state = us_state_match(sheet_text(sheet, row, list.state));
        if (state == NULL || list.table.is_left_out[row] ||
            (kind == NULL && !offers_medication(sheet, &services, row))) {
            continue;
        }
        const char *offered = kind == NULL && offers_methadone(sheet, &services, row)
                                  ? SITE_KIND_OTP
                                  : SITE_KIND_OFFICE;
        if (!has_any(name, CUSTODY_WORDS)) {
            site_list_add(&list, row, kind != NULL ? kind : offered);
        } else if (reader->region == NULL || strcmp(reader->region, state->postal) == 0) {
            tally_add(&closed, "%s", name);
        }
    }
    site_list_finish(&list);
    tally_warn(&closed, reader->warnings, "sites_in_custody",
               "Left out as jails or prisons, going by their names:", "");
}

/* A list with no counties is read as sites. */
const Layout FACILITY_LIST_LAYOUT = {
    "facility_list", read_list, is_header, {"county|fips|county fips"}};
const Layout SITE_LIST_LAYOUT = {"sites", read_sites, .is_header = is_header};
