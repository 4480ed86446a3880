#include "ingest/own/table.h"

static const char NEIGHBOUR_FIPS_HEADINGS[] =
    "neighbour_fips|neighbor_fips|fips neighbour|fips neighbor|neighbour geoid|neighbor geoid|"
    "adjacent fips|neighbour code|neighbor code";
static const char NEIGHBOUR_NAME_HEADINGS[] =
    "neighbour|neighbor|neighbour county|neighbor county|neighbour name|neighbor name|"
    "adjacent county|neighbouring county|neighboring county";

static bool is_header(const Sheet *sheet, size_t row) {
    return (has_heading(sheet, row, NEIGHBOUR_FIPS_HEADINGS) ||
            has_heading(sheet, row, NEIGHBOUR_NAME_HEADINGS)) &&
           (has_heading(sheet, row, FIPS_HEADINGS) || has_heading(sheet, row, NAME_HEADINGS));
}

/* The user's own pairs may come before their counties, so only another state's are left out. */
static void record_pair(const RowCounty *county, const char *neighbour) {
    bool is_across_states = us_state_by_postal(county->batch->region->id) != NULL &&
                            us_state_by_fips(neighbour) != us_state_by_fips(county->fips);
    if (!is_across_states && strcmp(county->fips, neighbour) != 0) {
        batch_add(county->batch,
                  (Record){.kind = RECORD_BORDER, .fips = county->fips, .text = neighbour});
    }
}

/* The neighbour's code as a row of its own would be read. */
static const char *current_code(const RowCounty *county, const char *neighbour) {
    const Region *region = county->batch->region;
    const UsCounty *known = us_county_by_fips(neighbour);
    bool has_moved = known != NULL && known->successor != NULL &&
                     us_state_by_postal(region->id) != NULL &&
                     region_find_county(region, neighbour) == NULL;
    return has_moved ? known->successor : neighbour;
}

static void read_adjacency(Reader *reader) {
    OwnTable table;
    own_table_start(&table, reader);
    PlaceColumns places = {
        .state = own_claim(&table, STATE_HEADINGS),
        .fips = own_claim(&table, FIPS_HEADINGS),
        .county = own_claim(&table, NAME_HEADINGS),
    };
    PlaceColumns neighbours = {
        .state = NOT_FOUND,
        .fips = own_claim(&table, NEIGHBOUR_FIPS_HEADINGS),
        .county = own_claim(&table, NEIGHBOUR_NAME_HEADINGS),
    };
    const Sheet *sheet = reader->sheet;
    for (size_t row = reader->header + 1; row < sheet->row_count; row++) {
        RowCounty county;
        if (!own_row_is_aligned(&table, row) || !current_county(reader, row, places, &county)) {
            continue;
        }
        /* An island has a row, and no neighbour. */
        bool has_neighbour = sheet_text(sheet, row, neighbours.fips)[0] != '\0' ||
                             sheet_text(sheet, row, neighbours.county)[0] != '\0';
        const char *neighbour =
            has_neighbour ? locate_neighbour(reader, row, neighbours, &county) : NULL;
        if (neighbour != NULL) {
            record_pair(&county, current_code(&county, neighbour));
        }
        reader->rows_read++;
    }
    own_table_finish(&table);
}

const Layout ADJACENCY_LAYOUT = {"adjacency", read_adjacency, .is_header = is_header};
