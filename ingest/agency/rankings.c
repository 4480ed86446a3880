/* The workbook of County Health Rankings. Each measure has a heading over those of its columns, and
 * another tab gives its years. */
#include "ingest/agency/agency.h"

#include "ingest/agency/deaths.h"
#include "ingest/own/headings.h"

enum {
    USUAL_POOL = 3 /* years */
};

static const char MEASURE[] = "drug overdose deaths";

static size_t deaths_column(const Sheet *sheet, size_t header) {
    size_t column = heading_column(sheet, header, MEASURE);
    return sheet_text(sheet, header, column)[0] == '#' ? column : NOT_FOUND;
}

static bool is_header(const Sheet *sheet, size_t row) {
    return deaths_column(sheet, row) != NOT_FOUND;
}

/* Other measures have a column "Population" too, of the people whom they are about. */
static size_t population_column(const Reader *reader) {
    for (size_t column = 0; column < sheet_row_width(reader->sheet, reader->header); column++) {
        if (heading_is(sheet_text(reader->sheet, reader->header, column), "population") &&
            heading_is(heading_above(reader->sheet, reader->header, column),
                       "demographics|population")) {
            return column;
        }
    }
    return NOT_FOUND;
}

static FileYears years_of_measure(const GridFile *grid, const char *measure) {
    for (const Sheet *sheet = grid->sheets; sheet < grid->sheets + grid->sheet_count; sheet++) {
        size_t header = heading_row(sheet, "measure");
        size_t names = heading_column(sheet, header, "measure");
        size_t years = heading_column(sheet, header, "years|year");
        for (size_t row = 0; years != NOT_FOUND && row < sheet->row_count; row++) {
            if (heading_is(sheet_text(sheet, row, names), measure)) {
                return years_in_text(sheet_text(sheet, row, years));
            }
        }
    }
    return (FileYears){0};
}

static void read_counties(Reader *reader) {
    const GridFile *grid = reader->import->upload.grid;
    FileYears pooled = years_of_measure(grid, MEASURE);
    if (pooled.last == 0 && reader->year == 0) {
        reader_refuse(
            reader, "year_needed",
            "This sheet of County Health Rankings does not say which three years its "
            "overdose deaths add up. Send the whole workbook, or the last of them as `year`.");
        return;
    }
    pooled = pooled.last != 0 ? pooled : (FileYears){reader->year - USUAL_POOL + 1, reader->year};
    int population_year = years_of_measure(grid, "population").last;
    Causes causes = causes_of_overdoses("");
    const Source *died =
        reader_source(reader, (Source){.year = pooled.last,
                                       .standing = STANDING_PUBLISHED,
                                       .note = deaths_note(reader, false, causes, pooled)});
    const Source *counted =
        reader_source(reader, (Source){.year = population_year != 0 ? population_year : pooled.last,
                                       .standing = STANDING_INCIDENTAL});
    PlaceColumns place = place_columns(reader, "state", "fips", "county");
    size_t population = population_column(reader);
    size_t counts = deaths_column(reader->sheet, reader->header);
    for (size_t row = first_data_row(reader); row < reader->sheet->row_count; row++) {
        RowCounty county;
        if (current_county(reader, row, place, &county)) {
            record_cell(reader, row, population, &county, COUNTY_POPULATION, counted);
            /* A count under 10 is left blank. */
            Value deaths =
                reader_value(reader, row, counts, &COUNTY_FIELDS[COUNTY_OVERDOSE_DEATHS], died);
            record_county_deaths(reader, &county, causes, pooled.last - pooled.first + 1,
                                 (Value){value_number(deaths), died});
            reader->rows_read++;
        }
    }
}

const Layout RANKINGS_LAYOUT = {
    "health_rankings", read_counties, is_header, {"drug overdose mortality rate", "fips"}};
