#include "ingest/own/table.h"

static const char GROUP_HEADINGS[] = "group|county group";

static bool names_counties(const Sheet *sheet, size_t row) {
    return has_heading(sheet, row, FIPS_HEADINGS) || has_heading(sheet, row, NAME_HEADINGS) ||
           state_fips_column(sheet, row) != NOT_FOUND;
}

static bool lists_clinics(const Sheet *sheet, size_t row) {
    return has_heading(sheet, row, ADDRESS_HEADINGS) &&
           !has_field(sheet, row, COUNTY_FIELDS, COUNTY_FACILITIES) &&
           !has_field(sheet, row, &COUNTY_FIELDS[COUNTY_OVERDOSE_DEATHS], 1) &&
           !has_heading(sheet, row, "facilities|otps|oud");
}

static bool is_header(const Sheet *sheet, size_t row) {
    return names_counties(sheet, row) && !lists_clinics(sheet, row) &&
           (has_field(sheet, row, COUNTY_FIELDS, COUNTY_FIELD_COUNT) ||
            has_heading(sheet, row, GROUP_HEADINGS));
}

/* A bare list of counties starts a region. With other columns, they are what the user meant. */
static bool is_header_of_list(const Sheet *sheet, size_t row) {
    size_t places = (size_t)has_heading(sheet, row, FIPS_HEADINGS) +
                    (size_t)has_heading(sheet, row, COUNTY_HEADINGS);
    return places > 0 &&
           places + (size_t)has_heading(sheet, row, STATE_HEADINGS) ==
               sheet_filled_cells(sheet, row) &&
           sheet_row_width(sheet, row + 1) <= sheet_row_width(sheet, row);
}

/* Beside real counties, a column "region" holds districts of the state, which are not ours. */
static PlaceColumns claim_places(OwnTable *table) {
    const Reader *reader = table->reader;
    PlaceColumns places = {
        .state = own_claim(table, STATE_HEADINGS),
        .fips = own_claim(table, FIPS_HEADINGS),
        .county = own_claim(table, NAME_HEADINGS),
    };
    size_t named_by_state = state_fips_column(reader->sheet, reader->header);
    if (places.fips == NOT_FOUND && named_by_state != NOT_FOUND) {
        places.fips = named_by_state;
        table->is_claimed[places.fips] = true;
    }
    long code = cell_code(sheet_cell(reader->sheet, reader->header + 1, places.fips));
    bool is_real = us_county_by_fips(arena_format(reader->arena, "%05ld", code)) != NULL;
    if (places.state == NOT_FOUND && places.fips != NOT_FOUND && !is_real) {
        places.state = own_claim(table, REGION_HEADINGS);
    }
    return places;
}

static void check_within_population(OwnTable *table, size_t row, const FieldColumn *column,
                                    Value value, double population) {
    bool counts_people = column->field == &COUNTY_FIELDS[COUNTY_OUD] ||
                         column->field == &COUNTY_FIELDS[COUNTY_OVERDOSE_DEATHS];
    if (counts_people && value_number(value) > population) {
        reader_reject(
            table->reader, row, column->index,
            "The %s is %s, more than the population of %s. Are the columns swapped, or is "
            "the population in thousands?",
            column->field->words, figure_count(value.number).text, figure_count(population).text);
    }
}

/* Publishers' thresholds differ, so a bare mark such as "*" gives no bound. The word is CDC's. */
static void record_bound(OwnTable *table, size_t row, const FieldColumn *column,
                         const RowCounty *county, int year) {
    Cell cell = sheet_cell(table->reader->sheet, row, column->index);
    double most = heading_is(cell.text, "suppressed|data suppressed") ? MOST_SUPPRESSED_DEATHS
                                                                      : cell_at_most(cell);
    if (!isnan(most)) {
        record_county(county, COUNTY_OVERDOSE_DEATHS_AT_MOST,
                      (Value){most * column->heading.scale,
                              year_source(table->reader, &table->sources, year)});
    }
}

/* `values` is scratch, with room for each column. */
static void read_values(OwnTable *table, size_t row, const RowCounty *county, int year,
                        Value *values) {
    Value population = {0};
    for (size_t i = 0; i < table->column_count; i++) {
        const FieldColumn *column = &table->columns[i];
        CountyField field = (CountyField)(column->field - COUNTY_FIELDS);
        int its_year = column->heading.year != 0 ? column->heading.year : year;
        values[i] = own_value(table, row, column, its_year);
        if (value_is_known(values[i])) {
            record_county(county, field, values[i]);
        } else if (field == COUNTY_OVERDOSE_DEATHS) {
            record_bound(table, row, column, county, its_year);
        }
        if (field == COUNTY_POPULATION) {
            value_offer(&population, values[i]);
        }
    }
    for (size_t i = 0; i < table->column_count; i++) {
        check_within_population(table, row, &table->columns[i], values[i],
                                value_number(population));
    }
}

/* Says that the county exists, and in which group if the cell has one. */
static void record_group(const Reader *reader, size_t row, size_t column, const RowCounty *county) {
    const char *group = unguarded_text(reader->sheet, row, column);
    batch_add(county->batch, (Record){.kind = RECORD_COUNTY,
                                      .fips = county->fips,
                                      .name = county->name,
                                      .text = group[0] != '\0' ? group : NULL});
}

static void read_counties(Reader *reader) {
    OwnTable table;
    own_table_start(&table, reader);
    PlaceColumns places = claim_places(&table);
    size_t group_column = own_claim(&table, GROUP_HEADINGS);
    own_claim_fields(&table, COUNTY_FIELDS, COUNTY_FIELD_COUNT);
    size_t key_column = places.fips != NOT_FOUND ? places.fips : places.county;
    Value *values = ARENA_NEW(reader->arena, Value, table.column_count);

    for (size_t row = reader->header + 1; row < reader->sheet->row_count; row++) {
        RowCounty county;
        int year = 0;
        if (!own_row_is_aligned(&table, row) || !current_county(reader, row, places, &county) ||
            !own_row_year(&table, row, &year)) {
            continue;
        }
        const char *subject = arena_format(reader->arena, "county %s", county.fips);
        if (own_row_is_first(&table, row, key_column, county.batch, subject, year)) {
            record_group(reader, row, group_column, &county);
            read_values(&table, row, &county, year, values);
            reader->rows_read++;
        }
    }
    own_table_finish(&table);
}

const Layout COUNTIES_LAYOUT = {"counties", read_counties, .is_header = is_header};
const Layout BARE_COUNTIES_LAYOUT = {"counties", read_counties, .is_header = is_header_of_list};
