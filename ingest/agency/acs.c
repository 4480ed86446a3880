/* Total population from the American Community Survey, as the Census Bureau's API and its site
 * give it: under the code of a variable. */
#include "ingest/agency/agency.h"

static const char POPULATION[] = "B01003_001E|B01001_001E|DP05_0001E|S0101_C01_001E|P1_001N";

/* GEO_ID starts with the kind of area: 050 for a county, 040 for a state and 010 for the nation. */
static bool has_other_areas(const Reader *reader) {
    const size_t level = strlen("050");
    size_t ids = reader_column(reader, "geo_id");
    for (size_t row = first_data_row(reader); row < reader->sheet->row_count; row++) {
        const char *id = sheet_text(reader->sheet, row, ids);
        if (strstr(id, "US") != NULL && strncmp(id, "050", level) != 0 &&
            strncmp(id, "040", level) != 0 && strncmp(id, "010", level) != 0) {
            return true;
        }
    }
    return reader_column(reader, "tract|place|county subdivision|zip code tabulation area") !=
           NOT_FOUND;
}

static void read_areas(Reader *reader) {
    if (has_other_areas(reader)) {
        reader_refuse(reader, "not_by_county",
                      "This table of the Census Bureau's has areas other than counties and states. "
                      "Download it again for counties.");
        return;
    }
    PlaceColumns place = place_columns(reader, "state", "geo_id|county", "name");
    size_t population = reader_column(reader, POPULATION);
    /* A mean of five years, so that the Bureau's estimate of the same year prevails. */
    const Source *source = reader_source(
        reader, (Source){.year = year_from_outside(reader), .standing = STANDING_INCIDENTAL});
    if (source->year == 0) {
        notes_add(reader->warnings, "year_assumed", NULL,
                  "This table does not state its year, so it replaces no population that an agency "
                  "has given for a known year. Send it with `year` to let the newest prevail.");
    }
    for (size_t row = first_data_row(reader); row < reader->sheet->row_count; row++) {
        const char *name = sheet_text(reader->sheet, row, place.county);
        const UsState *state = strchr(name, ',') == NULL ? us_state_match(name) : NULL;
        RowCounty county;
        Batch *batch = source->year != 0 ? batch_of_state(reader, state) : NULL;
        if (batch != NULL) {
            record_series(
                batch, source->year, SERIES_POPULATION,
                reader_value(reader, row, population, &SERIES_FIELDS[SERIES_POPULATION], source));
            reader->rows_read++;
        } else if (state == NULL && !heading_is(name, "united states") &&
                   current_county(reader, row, place, &county)) {
            record_cell(reader, row, population, &county, COUNTY_POPULATION, source);
            reader->rows_read++;
        }
    }
}

const Layout ACS_LAYOUT = {"acs", read_areas, .headings = {POPULATION, "geo_id|state|name"}};
