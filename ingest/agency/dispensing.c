/* CDC's opioid dispensing rates per 100 people, by county or by state. The current download has a
 * row for each place and year; earlier ones have one year, which no cell gives. */
#include "ingest/agency/derive/derive.h"

/* Where a file has both, the longer heading is the band of a map's legend. */
static const char RATE[] = "opioid_dispensing_rate|opioid dispensing rate per 100|"
                           "opioid dispensing rate per 100 persons|opioid prescribing rate per 100";
static const char ONLY_IN_CDC_FILES[] = "fullgeoname|state_county_fip_u";

typedef struct {
    PlaceColumns place;
    size_t rate;
    size_t year;
    FileYears years;
    YearSources sources;
} Rates;

static bool is_header(const Sheet *sheet, size_t row) {
    return has_heading(sheet, row, ONLY_IN_CDC_FILES) ||
           (has_heading(sheet, row, RATE) &&
            !has_heading(sheet, row, COUNTY_FIELDS[COUNTY_POPULATION].headings) &&
            !has_heading(sheet, row, COUNTY_FIELDS[COUNTY_SVI].headings));
}

/* Missing where the row's year is unreadable. */
static Value row_rate(Reader *reader, Rates *rates, size_t row) {
    int year = rates->years.last;
    if (rates->year != NOT_FOUND) {
        year = reader_year(reader, row, rates->year);
        if (year == 0) {
            return (Value){0};
        }
    }
    reader->rows_read++;
    return reader_value(reader, row, rates->rate, &COUNTY_FIELDS[COUNTY_PRESCRIBING_RATE],
                        year_source(reader, &rates->sources, year));
}

static void keep_for_series(Batch *batch, const char *key, Value rate) {
    if (value_is_known(rate) && rate.source->year != 0) {
        record_evidence(batch, TOPIC_DISPENSING_RATE, key, rate.source->year, rate);
    }
}

static void read_counties(Reader *reader, Rates *rates) {
    AddedColumns added = find_added_columns(reader, COUNTY_PRESCRIBING_RATE);
    for (size_t row = first_data_row(reader); row < reader->sheet->row_count; row++) {
        RowCounty county;
        if (!current_county(reader, row, rates->place, &county)) {
            continue;
        }
        Value rate = row_rate(reader, rates, row);
        bool wanted =
            value_is_known(rate) && (reader->year == 0 || reader->year == rate.source->year);
        record_county(&county, COUNTY_PRESCRIBING_RATE, wanted ? rate : (Value){0});
        record_added_columns(reader, row, &county, &added);
        keep_for_series(county.batch, county.fips, rate);
    }
}

static void read_states(Reader *reader, Rates *rates) {
    if (rates->years.last == 0) {
        reader_refuse(reader, "year_needed",
                      "These dispensing rates do not say which year they are of. Send the file "
                      "with `year`, or add a column of years.");
        return;
    }
    for (size_t row = first_data_row(reader); row < reader->sheet->row_count; row++) {
        Batch *batch = batch_of_state(
            reader, us_state_match(sheet_text(reader->sheet, row, rates->place.state)));
        if (batch != NULL) {
            keep_for_series(batch, KEY_WHOLE_REGION, row_rate(reader, rates, row));
        }
    }
}

static void read_rates(Reader *reader) {
    Rates rates = {
        .place = place_columns(reader, "state_abbrev|state abbreviation|state|state_name",
                               "state_county_fip_u|county fips code|"
                               "fips county code|county fips|fips",
                               "county_name|county|fullgeoname"),
        .rate = reader_column(reader, RATE),
        .year = reader_column(reader, "year"),
        .sources.pattern.standing = STANDING_PUBLISHED,
    };
    if (rates.rate == NOT_FOUND) {
        reader_refuse(reader, "not_opioid_rates",
                      "This looks like a CDC file of dispensing rates, but it has no column "
                      "opioid_dispensing_rate. The buprenorphine and naloxone files share the "
                      "layout: download the one for opioids.");
        return;
    }
    int stated = year_from_outside(reader);
    rates.years =
        rates.year != NOT_FOUND ? years_in_column(reader, rates.year) : (FileYears){stated, stated};
    rates.sources.pattern.edition = rates.years.last;
    if (rates.place.fips == NOT_FOUND && rates.place.county == NOT_FOUND) {
        read_states(reader, &rates);
    } else if (check_year_asked(reader, rates.years)) {
        read_counties(reader, &rates);
    }
    if (rates.years.last == 0) {
        notes_add(reader->warnings, "year_unknown", NULL,
                  "These dispensing rates do not say which year they are of, so they add nothing "
                  "to the series. Send the file again with `year`.");
    }
}

const Layout DISPENSING_LAYOUT = {"dispensing_rates", read_rates, .is_header = is_header};
