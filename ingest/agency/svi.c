/* The CDC/ATSDR Social Vulnerability Index, by county. */
#include "ingest/agency/agency.h"

enum {
    CAPITOL_PLANNING_REGION = 9110,
    FAIRFIELD_COUNTY = 9001,
};

static const char RANK[] = "rpl_themes";
static const char POPULATION[] = "e_totpop|totpop";

static bool has_code_between(const Reader *reader, size_t column, long least, long most) {
    for (size_t row = first_data_row(reader); row < reader->sheet->row_count; row++) {
        long code = cell_code(sheet_cell(reader->sheet, row, column));
        if (code >= least && code <= most) {
            return true;
        }
    }
    return false;
}

/* No cell gives the year. The poverty measure changed in 2020, and Connecticut's areas in 2022. */
static int edition_year(Reader *reader, size_t fips) {
    int year = year_from_outside(reader);
    if (year != 0) {
        return year;
    }
    if (has_code_between(reader, fips, CAPITOL_PLANNING_REGION, CAPITOL_PLANNING_REGION)) {
        return 2022;
    }
    bool old_poverty_measure = reader_column(reader, "e_pov|ep_pov") != NOT_FOUND;
    if (!old_poverty_measure &&
        has_code_between(reader, fips, FAIRFIELD_COUNTY, FAIRFIELD_COUNTY)) {
        return 2020;
    }
    year = old_poverty_measure ? 2018 : 2020;
    notes_add(reader->warnings, "year_assumed", NULL,
              "An SVI file does not state its year, and this one was taken to be of %d. If it is "
              "of another, send it with `year`, so that the newest edition is the one kept.",
              year);
    return year;
}

static void read_counties(Reader *reader) {
    PlaceColumns place =
        place_columns(reader, "st_abbr|state_abbr|state|st", "fips|stcnty", "county|location");
    if (has_code_between(reader, place.fips, LARGEST_FIPS + 1, INT64_MAX)) {
        reader_refuse(
            reader, "not_by_county",
            "This SVI file is by census tract, and ranks of tracts cannot be added up "
            "to a county's. Download it again with the geography type Counties, or send it with "
            "`kind=tracts` for the tracts' own SVI.");
        return;
    }
    int year = edition_year(reader, place.fips);
    size_t rank = reader_column(reader, RANK);
    size_t population = reader_column(reader, POPULATION);
    const Source *ranked =
        reader_source(reader, (Source){.year = year, .standing = STANDING_PUBLISHED});
    const Source *surveyed =
        reader_source(reader, (Source){.year = year, .standing = STANDING_INCIDENTAL});
    AddedColumns added = find_added_columns(reader, COUNTY_SVI);

    for (size_t row = first_data_row(reader); row < reader->sheet->row_count; row++) {
        RowCounty county;
        if (current_county(reader, row, place, &county)) {
            record_cell(reader, row, rank, &county, COUNTY_SVI, ranked);
            record_cell(reader, row, population, &county, COUNTY_POPULATION, surveyed);
            record_added_columns(reader, row, &county, &added);
            reader->rows_read++;
        }
    }
}

const Layout SVI_LAYOUT = {"svi", read_counties,
                           .headings = {RANK, "e_totpop|totpop|spl_themes|st_abbr"}};
