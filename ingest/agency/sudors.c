/* The download of CDC's State Unintentional Drug Overdose Reporting System. */
#include "ingest/agency/agency.h"

#include "ingest/agency/deaths.h"

static const char DEATHS[] = "opioids_deaths";
static const char OPIOIDS[] = "T40.0-T40.4 T40.6";
static const char CAVEAT[] =
    "SUDORS counts opioid deaths of accidental or undetermined intent where they occurred, and in "
    "some states only part of them.";
static const double SUPPRESSED = 9999;

static void read_states(Reader *reader) {
    const Sheet *sheet = reader->sheet;
    size_t places = reader_column(reader, "jurisdiction|state");
    size_t years = reader_column(reader, "year");
    size_t counts = reader_column(reader, DEATHS);
    YearSources sources = {.pattern = {.standing = STANDING_INCIDENTAL, .note = CAVEAT}};
    Tally marked = {0};
    for (size_t row = first_data_row(reader); row < sheet->row_count; row++) {
        const char *label = sheet_text(sheet, row, places);
        const UsState *state = us_state_match(label);
        Batch *batch = batch_of_state(reader, state);
        int year = batch != NULL ? reader_year(reader, row, years) : 0;
        if (year == 0) {
            continue;
        }
        Value deaths = reader_value(reader, row, counts, &SERIES_FIELDS[SERIES_DEATHS],
                                    year_source(reader, &sources, year));
        if (strpbrk(label, "*^\u2020\u2021") != NULL) {
            tally_add(&marked, "%s in %d", state->postal, year);
        } else if (deaths.number != SUPPRESSED) {
            /* Under the causes of all intents, so that death certificates prevail year by year. */
            record_state_deaths(batch, causes_of_overdoses(OPIOIDS), deaths);
            reader->rows_read++;
        }
    }
    notes_add(reader->warnings, "sudors_coverage", NULL,
              "%s Counts from WONDER or CDC's provisional files take their place.", CAVEAT);
    tally_warn(&marked, reader->warnings, "rows_skipped",
               "Left out, since a footnote may mean that only some counties reported:", "");
}

const Layout SUDORS_LAYOUT = {"sudors", read_states,
                              .headings = {DEATHS, "jurisdiction|state", "alldrug_deaths"}};
