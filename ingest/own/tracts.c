/* Census tracts: a table of the user's own, or the Census Bureau's centres of population. */
#include "ingest/locate/position.h"
#include "ingest/own/table.h"

#define TRACT_HEADINGS                                                                             \
    "tract|tract fips|tract geoid|census tract|tract code|tract id|tractce|tractce10|tractce20"
#define CODE_HEADINGS "geoid|geoid20|geoid10|fips"

static const long TRACTS_PER_COUNTY = 1000000;
static const long LEAST_CODE = 1000000000;
static const long CODE_LIMIT = 100000000000;

typedef struct {
    OwnTable table;
    size_t code;
    size_t state;
    size_t county; /* where the code is in three columns */
    size_t longitude;
} Tracts;

static bool has_long_codes(const Sheet *sheet, size_t row, const char *names) {
    return cell_code(sheet_cell(sheet, row + 1, heading_column(sheet, row, names))) >= LEAST_CODE;
}

static bool is_header_if_asked(const Sheet *sheet, size_t row) {
    return (has_heading(sheet, row, TRACT_HEADINGS) || has_long_codes(sheet, row, CODE_HEADINGS)) &&
           has_field(sheet, row, TRACT_FIELDS, TRACT_FIELD_COUNT);
}

static bool is_header(const Sheet *sheet, size_t row) {
    return is_header_if_asked(sheet, row) && !has_heading(sheet, row, ADDRESS_HEADINGS) &&
           (has_heading(sheet, row, TRACT_HEADINGS) ||
            has_field(sheet, row, &TRACT_FIELDS[TRACT_LATITUDE], 1));
}

/* A spreadsheet that shows 2.3001E+10 saves no more digits than that. */
static bool has_lost_digits(const char *text) {
    return strcasestr(text, "e+") != NULL && strcspn(text, "eE") < strlen("2.3001010100");
}

/* -1 for a row that was passed over or rejected. */
static long row_code(Tracts *tracts, size_t row) {
    Reader *reader = tracts->table.reader;
    Cell cell = sheet_cell(reader->sheet, row, tracts->code);
    long code = cell_code(cell);
    long county = cell_code(sheet_cell(reader->sheet, row, tracts->county));
    const UsState *state = us_state_match(sheet_text(reader->sheet, row, tracts->state));
    if (code < 0 && (row_is_note(reader, row) || is_total_label(cell.text))) {
        skip_row(reader, row);
        return -1;
    }
    if (county >= 0 && county < CODES_PER_STATE && state != NULL) {
        county += us_state_code(state);
    }
    if (code >= 0 && code < TRACTS_PER_COUNTY && county >= CODES_PER_STATE &&
        county < CODE_LIMIT / TRACTS_PER_COUNTY) {
        code += county * TRACTS_PER_COUNTY;
    }
    if (code < LEAST_CODE || code >= CODE_LIMIT || has_lost_digits(cell.text)) {
        reject_quoted(reader, row, tracts->code,
                      "is not a tract's code, which has 11 digits: its county's five, and "
                      "six more. In a spreadsheet, format the column as text.");
        return -1;
    }
    return code;
}

/* NULL for a row that is of another region than the one asked for, or was rejected. */
static Batch *row_batch(Tracts *tracts, size_t row, const char *fips) {
    Reader *reader = tracts->table.reader;
    const char *label = sheet_text(reader->sheet, row, tracts->state);
    const UsState *state = us_state_by_fips(fips);
    bool is_own = reader->region != NULL ? us_state_by_postal(reader->region) == NULL
                                         : label[0] != '\0' && us_state_match(label) == NULL;
    Batch *batch = NULL;
    if (is_own || (state == NULL && reader->region != NULL)) {
        batch = locate_region(reader, row, tracts->state);
    } else if (state != NULL) {
        batch = batch_of_state(reader, state);
    }
    if (batch == NULL && (state != NULL || is_own)) {
        return NULL;
    }
    if (is_own && reader->region == NULL && batch->is_new && batch->count == 0) {
        reject_quoted(reader, row, tracts->state,
                      "is neither a state nor a region that Haven has.");
        return NULL;
    }
    bool is_held = batch != NULL && region_find_county(batch->region, fips) != NULL;
    if (is_held || (is_own && batch->region->county_count == 0)) {
        return batch;
    }
    if (us_county_by_fips(fips) == NULL) {
        reader_reject(reader, row, tracts->code,
                      "A tract's first five digits are its county's, and %s is no known county.%s",
                      fips, is_own || state == NULL ? " Send a region's own counties first." : "");
        return NULL;
    }
    return is_own ? NULL : batch;
}

/* A tract of an older census goes to the county that has taken its own's place. */
static const char *current_code(Reader *reader, const Batch *batch, const char *code,
                                const char *fips) {
    const UsCounty *county = us_county_by_fips(fips);
    bool has_moved = county != NULL && county->successor != NULL &&
                     region_find_county(batch->region, fips) == NULL;
    return arena_format(reader->arena, "%s%s", has_moved ? county->successor : fips,
                        code + COUNTY_CODE_LENGTH);
}

/* Connecticut's tracts kept their last six digits when planning regions took the counties' place.
 * Returns the code of the region's one tract that is the same under the other map; or NULL. */
static const char *code_in_county(const Region *region, const char *code, const char *fips) {
    const char *found = NULL;
    const UsState *state = us_state_by_postal("CT");
    UsCounties counties = us_state_by_fips(fips) == state ? us_counties(state) : (UsCounties){0};
    for (size_t i = 0; i < counties.count; i++) {
        Figure other;
        text_format(other.text, sizeof other.text, "%s%s", counties.items[i].fips,
                    code + COUNTY_CODE_LENGTH);
        const RegionTract *tract =
            us_is_planning_region(counties.items[i].fips) != us_is_planning_region(fips)
                ? region_find_tract(region, other.text)
                : NULL;
        if (tract != NULL && found != NULL) {
            return NULL;
        }
        found = tract != NULL ? tract->code : found;
    }
    return found;
}

static void check_position(Tracts *tracts, size_t row, const Batch *batch, const char *fips,
                           const Value *of) {
    Reader *reader = tracts->table.reader;
    UsPoint point = {value_number(of[TRACT_LATITUDE]), value_number(of[TRACT_LONGITUDE])};
    UsPoint centre;
    Whereabouts where =
        whereabouts_of_tract(batch->region, region_find_county(batch->region, fips), &centre);
    if (!tract_fits(point, &where, value_number(of[TRACT_POPULATION]))) {
        check_point(reader, row, tracts->longitude, point, &where);
    }
}

static void read_row(Tracts *tracts, size_t row, int year) {
    OwnTable *table = &tracts->table;
    Reader *reader = table->reader;
    long number = own_row_is_aligned(table, row) ? row_code(tracts, row) : -1;
    Figure digits;
    char fips[COUNTY_CODE_LENGTH + 1];
    text_format(digits.text, sizeof digits.text, "%011ld", number);
    text_format(fips, sizeof fips, "%s", digits.text);
    Batch *batch = number >= 0 ? row_batch(tracts, row, fips) : NULL;
    if (batch == NULL) {
        return;
    }
    const char *code = code_in_county(batch->region, digits.text, fips);
    code = code != NULL ? code : current_code(reader, batch, digits.text, fips);
    text_format(digits.text, sizeof digits.text, "tract %s", code);
    if (!own_row_is_first(table, row, tracts->code, batch, digits.text, 0)) {
        return;
    }
    Value of[TRACT_FIELD_COUNT] = {0};
    for (size_t i = 0; i < table->column_count; i++) {
        const FieldColumn *column = &table->columns[i];
        value_offer(
            &of[column->field - TRACT_FIELDS],
            own_value(table, row, column, column->heading.year != 0 ? column->heading.year : year));
    }
    check_position(tracts, row, batch, fips, of);
    for (TractField field = 0; field < TRACT_FIELD_COUNT; field++) {
        if (value_is_known(of[field]) || field == TRACT_POPULATION) {
            batch_add(batch, (Record){RECORD_TRACT, field, .fips = code, .value = of[field]});
        }
    }
    reader->rows_read++;
}

static void read_tracts(Reader *reader) {
    Tracts tracts;
    OwnTable *table = &tracts.table;
    own_table_start(table, reader);
    table->repeat_advice = "Are the tracts of two censuses in the file? Keep those of one.";
    if (reader_column(reader, "blkgrpce|block group") != NOT_FOUND) {
        reader_refuse(
            reader, "not_by_county",
            "This file lists block groups. Download the Census Bureau's file for tracts.");
        return;
    }
    if (reader_column(reader, "tractce") != NOT_FOUND &&
        reader_column(reader, "countyfp") != NOT_FOUND) {
        table->sources.pattern = (Source){.kind = "tract_centres", .standing = STANDING_PUBLISHED};
    } else if (reader_column(reader, "rpl_themes") != NOT_FOUND) {
        table->sources.pattern = (Source){.kind = "svi", .standing = STANDING_PUBLISHED};
    }
    bool is_in_one = has_long_codes(reader->sheet, reader->header, CODE_HEADINGS);
    tracts.code = own_claim(table, is_in_one ? CODE_HEADINGS "|" TRACT_HEADINGS : TRACT_HEADINGS);
    tracts.state = own_claim(table, STATE_HEADINGS);
    tracts.county = own_claim(table, FIPS_HEADINGS "|county");
    own_claim_fields(table, TRACT_FIELDS, TRACT_FIELD_COUNT);
    tracts.longitude = own_field_column(table, &TRACT_FIELDS[TRACT_LONGITUDE]);
    for (size_t row = reader->header + 1; row < reader->sheet->row_count; row++) {
        read_row(&tracts, row, reader->year);
    }
    for (size_t i = 0; i < reader->import->batch_count && !error_is_set(reader->error); i++) {
        check_one_census(reader, reader->import->batches[i]);
    }
    own_table_finish(table);
}

const Layout TRACTS_LAYOUT = {"tracts", read_tracts, .is_header = is_header};
const Layout ASKED_TRACTS_LAYOUT = {"tracts", read_tracts, .is_header = is_header_if_asked};
