/* Where counties are: the Census Bureau's centres of population, and its Gazetteer. */
#include "ingest/agency/agency.h"

enum {
    FIRST_CENSUS_ASSUMED = 2010,
};

static const char KIND[] = "county_centres";

static void read_rows(Reader *reader, PlaceColumns place, const Source *located,
                      const Source *counted) {
    size_t latitude = reader_column(reader, "latitude|intptlat");
    size_t longitude = reader_column(reader, "longitude|intptlong|intptlon");
    size_t population = counted != NULL ? reader_column(reader, "population") : NOT_FOUND;
    for (size_t row = first_data_row(reader); row < reader->sheet->row_count; row++) {
        RowCounty county;
        if (current_county(reader, row, place, &county)) {
            record_cell(reader, row, latitude, &county, COUNTY_LATITUDE, located);
            record_cell(reader, row, longitude, &county, COUNTY_LONGITUDE, located);
            record_cell(reader, row, population, &county, COUNTY_POPULATION, counted);
            reader->rows_read++;
        }
    }
}

/* No cell gives the year. The earlier census is the safe guess, for its populations then take the
 * place of no newer ones. */
static int census_year(Reader *reader) {
    int year = year_from_outside(reader);
    if (year != 0) {
        return year;
    }
    notes_add(reader->warnings, "year_assumed", NULL,
              "A file of centres of population does not state its year, and this one was taken "
              "to be of %d. If it is of another census, send it with `year`.",
              FIRST_CENSUS_ASSUMED);
    return FIRST_CENSUS_ASSUMED;
}

static void read_centres(Reader *reader) {
    PlaceColumns place = place_columns(reader, "statefp|stname", "countyfp", "couname");
    int year = census_year(reader);
    const Source *located =
        reader_source(reader, (Source){.year = year, .standing = STANDING_PUBLISHED});
    const Source *counted = reader_source(
        reader, (Source){.year = year, .edition = year, .standing = STANDING_INCIDENTAL});
    read_rows(reader, place, located, counted);
}

static void read_gazetteer(Reader *reader) {
    PlaceColumns place = place_columns(reader, "usps", "geoid", "name");
    Cell first_code = sheet_cell(reader->sheet, first_data_row(reader), place.fips);
    if (cell_code(first_code) > LARGEST_FIPS) {
        reader_refuse(reader, "not_by_county",
                      "This file lists areas smaller than counties. Download the Census Bureau's "
                      "file for counties.");
        return;
    }
    /* Undated and incidental, so that a centre of population is kept whatever its year. */
    const Source *source =
        reader_source(reader, (Source){.standing = STANDING_INCIDENTAL,
                                       .note = "The middle of the area, not of its people."});
    read_rows(reader, place, source, NULL);
}

const Layout POPULATION_CENTRES_LAYOUT = {KIND, read_centres,
                                          .headings = {"countyfp", "couname", "latitude"}};
const Layout GAZETTEER_LAYOUT = {KIND, read_gazetteer, .headings = {"intptlat", "usps"}};
