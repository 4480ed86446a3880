/* Rows that are not data, and the region of those that are. */
#include "ingest/locate/locate.h"

#include "ingest/reading.h"

enum {
    ROWS_PER_SLIP = 10 /* with fewer, unknown codes are no slips */
};

static const char TOTAL_LABELS[] =
    "totals|all|all counties|all states|all years|sum|average|mean|median|statewide|overall|"
    "united states|us|usa|national|nation";
static const char UNASSIGNED_LABELS[] =
    "unassigned|unallocated|statewide unallocated|unknown|unknown county|county unknown|blank|"
    "missing|not stated|not reported|unspecified|undetermined|other|pending|non resident|"
    "non residents|homeless|balance of state";

void locator_report(const Reader *reader) {
    const Locator *locator = reader->locator;
    tally_warn(&locator->skipped_rows, reader->warnings, "rows_skipped",
               "Left out as totals or notes:", "");
    tally_warn(&locator->unassigned_rows, reader->warnings, "rows_skipped",
               "Left out as belonging to no county:", "");
    if (locator->other_regions.count > 0) {
        notes_add(reader->warnings, "other_regions_skipped", NULL, "Left out as outside %s: %s.",
                  reader->region, tally_text(&locator->other_regions, reader->arena));
    }
    bool are_many = locator->unknown_codes.count > 1 &&
                    locator->unknown_rows * ROWS_PER_SLIP > reader->rows_read;
    tally_warn(&locator->unknown_codes, reader->warnings,
               are_many ? CONTRADICTION : "unknown_county",
               "The Census lists no county with the code",
               are_many ? "Are these ZIP codes, or a state's own codes? The others would then be "
                          "taken for the wrong counties."
                        : "Such rows were taken as they are: check them for a slip.");
    tally_warn(&locator->mismatched_names, reader->warnings, "name_mismatch",
               "The code and the name do not agree in",
               "The code was trusted. Was one column sorted without the others, or is the row of a "
               "larger area?");
}

bool is_unassigned_label(const char *text) {
    static const char ELSEWHERE[] = "outof";
    HeadingKey key = heading_key(text);
    return heading_rank(&key, UNASSIGNED_LABELS) != NOT_FOUND ||
           strncmp(key.text, ELSEWHERE, strlen(ELSEWHERE)) == 0;
}

bool is_total_label(const char *text) {
    static const char TOTAL[] = "total";
    HeadingKey key = heading_key(text);
    size_t length = strlen(key.text);
    size_t word = strlen(TOTAL);
    return heading_rank(&key, TOTAL_LABELS) != NOT_FOUND ||
           heading_is(text, "unknown|unknown county|out of state|balance of state") ||
           strncmp(key.text, TOTAL, word) == 0 ||
           (length > word && strcmp(key.text + length - word, TOTAL) == 0);
}

bool row_is_note(const Reader *reader, size_t row) {
    if (reader->sheet->from_json) {
        return false;
    }
    for (size_t column = 0; column < sheet_row_width(reader->sheet, row); column++) {
        Cell cell = {sheet_text(reader->sheet, row, column), MARK_UNKNOWN};
        NumberStatus status = cell_number(cell).status;
        if (status == NUMBER_READ || status == NUMBER_AMBIGUOUS) {
            return false;
        }
    }
    return true;
}

void skip_row(Reader *reader, size_t row) {
    if (!reader->own_table) {
        return;
    }
    size_t column = first_filled_column(reader->sheet, row);
    tally_add(&reader->locator->skipped_rows, "row %zu (\"%s\")",
              sheet_row_number(reader->sheet, row), reader_quote(reader, row, column).text);
}

static bool labels_region(Reader *reader, size_t state_column) {
    Locator *locator = reader->locator;
    if (!locator->has_sought_label) {
        locator->has_sought_label = true;
        for (size_t row = 0; row < reader->sheet->row_count && !locator->labels_region; row++) {
            const char *label = sheet_text(reader->sheet, row, state_column);
            locator->labels_region = strcmp(label, reader->region) == 0;
        }
    }
    return locator->labels_region;
}

static void note_other_state(Import *import, const UsState *state) {
    if (state != NULL && index_add(&import->other_state_index, &import->arena, state->postal)) {
        tally_add(&import->other_states, "%s", state->name);
    }
}

/* A region that is no state takes every row, unless the column sets some apart as its own. */
bool row_is_elsewhere(Reader *reader, size_t row, size_t state_column) {
    const char *label = sheet_text(reader->sheet, row, state_column);
    if (reader->region == NULL || label[0] == '\0' || strcmp(label, reader->region) == 0) {
        return false;
    }
    const UsState *asked = us_state_by_postal(reader->region);
    const UsState *state = us_state_match(label);
    bool is_elsewhere =
        asked != NULL && state != NULL ? state != asked : labels_region(reader, state_column);
    if (is_elsewhere) {
        note_other_state(reader->import, state);
        tally_row(&reader->locator->other_regions, reader->sheet, row,
                  reader_quote(reader, row, state_column).text);
    }
    return is_elsewhere;
}

static Batch *labelled_region(Reader *reader, size_t row, size_t state_column) {
    const char *label = sheet_text(reader->sheet, row, state_column);
    const UsState *state = us_state_match(label);
    if (state == NULL && !region_id_is_valid(label)) {
        reject_quoted(reader, row, state_column,
                      "is neither a state nor a region's id (up to %d letters, digits, - "
                      "and _).",
                      REGION_ID_LENGTH);
        return NULL;
    }
    return import_batch(reader->import, state != NULL ? state->postal : label, reader->error);
}

Batch *locate_region(Reader *reader, size_t row, size_t state_column) {
    const char *label = sheet_text(reader->sheet, row, state_column);
    bool is_asked = reader->region != NULL && strcmp(label, reader->region) == 0;
    if (!is_asked && is_total_label(label)) {
        skip_row(reader, row);
        return NULL;
    }
    if (reader->region != NULL) {
        return row_is_elsewhere(reader, row, state_column)
                   ? NULL
                   : import_batch(reader->import, reader->region, reader->error);
    }
    if (label[0] != '\0') {
        return labelled_region(reader, row, state_column);
    }
    if (state_column == NOT_FOUND && reader->import->batch_count == 1) {
        return reader->import->batches[0];
    }
    reader_reject(reader, row, state_column,
                  "The row does not say which region it is for. Name it in a column \"state\", or "
                  "add ?region= to the request.");
    return NULL;
}

Batch *batch_of_state(Reader *reader, const UsState *state) {
    if (state == NULL || (reader->region != NULL && strcmp(reader->region, state->postal) != 0)) {
        note_other_state(reader->import, state);
        return NULL;
    }
    return import_batch(reader->import, state->postal, reader->error);
}
