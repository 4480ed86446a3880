/* The Census Bureau's list of counties and their codes. That of 2010 has no headings. */
#include "ingest/agency/agency.h"

#include "ingest/own/headings.h"

#include <ctype.h>

/* The columns of 2010: "ME,23,001,Androscoggin County,H1". */
enum {
    POSTAL_COLUMN,
    STATE_COLUMN,
    COUNTY_COLUMN,
    NAME_COLUMN,
    CLASS_COLUMN,
};

static bool is_row_of_2010(const Sheet *sheet, size_t row) {
    const char *class_code = sheet_text(sheet, row, CLASS_COLUMN);
    if (strlen(class_code) != 2 || !isalpha((unsigned char)class_code[0]) ||
        !isdigit((unsigned char)class_code[1])) {
        return false;
    }
    const UsState *state = us_state_match(sheet_text(sheet, row, POSTAL_COLUMN));
    return state != NULL && state == us_state_match(sheet_text(sheet, row, STATE_COLUMN));
}

static bool is_header(const Sheet *sheet, size_t row) {
    return (has_heading(sheet, row, "countyfp") && has_heading(sheet, row, "classfp")) ||
           is_row_of_2010(sheet, row);
}

static void read_counties(Reader *reader) {
    PlaceColumns place = {STATE_COLUMN, COUNTY_COLUMN, NAME_COLUMN};
    if (is_row_of_2010(reader->sheet, reader->header)) {
        reader->header = NOT_FOUND;
    } else {
        place = place_columns(reader, "statefp|state", "countyfp", "countyname|namelsad|name");
    }
    for (size_t row = first_data_row(reader); row < reader->sheet->row_count; row++) {
        /* The list ends with outlying islands that belong to no state or territory. */
        bool has_state = us_state_match(sheet_text(reader->sheet, row, place.state)) != NULL;
        RowCounty county;
        if (has_state && current_county(reader, row, place, &county)) {
            record_county(&county, COUNTY_POPULATION, (Value){0});
            reader->rows_read++;
        }
    }
}

const Layout COUNTY_LIST_LAYOUT = {"county_list", read_counties, .is_header = is_header};
