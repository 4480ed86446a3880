#include "ingest/own/sites.h"

#include "ingest/grid/building.h"
#include "ingest/locate/position.h"

enum {
    ZIP_DIGITS = 5,
    ZIP_LIMIT = 100000,
    ADD_ON_LIMIT = 10000,     /* of the four digits that may follow a ZIP code */
    LEAST_LONG_ZIP = 5010000, /* 00501-0000, without its zeros */
    LONGEST_TEXT = 200,
    MILES_OF_WILDERNESS = 15,  /* with no town */
    MOST_MILES_FROM_TOWN = 50, /* of the centre of a ZIP code that it has */
};

/* A row on its way to being a site. */
typedef struct {
    size_t row;
    const UsState *state; /* that the row names, or NULL */
    Batch *own_region;    /* where that is no state; else NULL */
    const char *fips;     /* that the row names, or NULL */
    long zip;             /* or -1 */
    UsPoint point;
    RegionSite site;
} Placing;

bool site_list_start(SiteList *list, Reader *reader, bool is_published) {
    *list = (SiteList){.is_published = is_published};
    if (reader->sheet->row_count - reader->header - 1 > REGION_MAX_SITES) {
        return grid_refuse_size(reader->error, REGION_MAX_SITES, "sites");
    }
    OwnTable *table = &list->table;
    own_table_start(table, reader);
    list->name = own_claim(table, "name|site name|program name|facility name|clinic name|name1|"
                                  "provider name|site|clinic|facility|provider|program");
    list->city = own_claim(table, "city|town");
    list->state = own_claim(table, STATE_HEADINGS);
    list->fips = own_claim(table, FIPS_HEADINGS);
    list->county = own_claim(table, COUNTY_HEADINGS);
    list->zip = own_claim(table, ZIP_HEADINGS);
    list->kind = own_claim(table, KIND_HEADINGS);
    own_claim_fields(table, SITE_FIELDS, SITE_FIELD_COUNT);
    list->source = reader_source(
        reader, is_published
                    ? (Source){.year = year_from_outside(reader), .standing = STANDING_PUBLISHED}
                    : (Source){.year = reader->year, .standing = STANDING_OWN});
    return true;
}

static const char *text_at(const SiteList *list, size_t row, size_t column) {
    const char *text = unguarded_text(list->table.reader->sheet, row, column);
    return text[0] != '\0' ? text : NULL;
}

/* "04401", "4401", "04401-1234" or "044011234". */
static long zip_in(Cell cell) {
    Figure first;
    text_format(first.text, sizeof first.text, "%.*s", (int)strcspn(cell.text, "- "), cell.text);
    long code = cell_code((Cell){first.text, cell.mark});
    code = code >= LEAST_LONG_ZIP ? code / ADD_ON_LIMIT : code;
    return code < ZIP_LIMIT ? code : -1;
}

static const UsState *asked_state(const Reader *reader) {
    return reader->region != NULL ? us_state_by_postal(reader->region) : NULL;
}

/* False for a row of another region of the user's own, or one that was rejected. */
static bool find_region(SiteList *list, Placing *placing) {
    Reader *reader = list->table.reader;
    const char *label = sheet_text(reader->sheet, placing->row, list->state);
    placing->state = us_state_match(label);
    if (asked_state(reader) != NULL ||
        (reader->region == NULL && (placing->state != NULL || label[0] == '\0'))) {
        return true;
    }
    placing->own_region = locate_region(reader, placing->row, list->state);
    if (placing->own_region == NULL || reader->region != NULL || !placing->own_region->is_new ||
        placing->own_region->count > 0) {
        return placing->own_region != NULL;
    }
    if (list->is_published) {
        tally_add(&list->unplaced, "row %zu", sheet_row_number(reader->sheet, placing->row));
    } else {
        reject_quoted(reader, placing->row, list->state,
                      "is neither a state nor a region that Haven has.");
    }
    return false;
}

/* The county that the row names. A name that is not plain leaves it to the site's position. */
static bool find_county(SiteList *list, Placing *placing) {
    Reader *reader = list->table.reader;
    Cell cell = sheet_cell(reader->sheet, placing->row, list->fips);
    if (placing->own_region != NULL &&
        region_find_county(placing->own_region->region, cell.text) != NULL) {
        placing->fips = cell.text;
        return true;
    }
    if (cell_number(cell).status == NUMBER_MISSING) {
        CountyMatches named =
            us_county_match(sheet_text(reader->sheet, placing->row, list->county), placing->state);
        placing->fips = named.count == 1 && placing->state != NULL ? named.items[0]->fips : NULL;
        return true;
    }
    long code = cell_code(cell);
    placing->fips = code < CODES_PER_STATE && placing->state != NULL
                        ? arena_format(reader->arena, "%s%03ld", placing->state->fips, code)
                        : arena_format(reader->arena, "%05ld", code);
    const UsState *coded =
        us_county_by_fips(placing->fips) != NULL ? us_state_by_fips(placing->fips) : NULL;
    if (placing->own_region == NULL &&
        (coded == NULL || (placing->state != NULL && coded != placing->state))) {
        reject_quoted(reader, placing->row, list->fips, "is the code of no county of %s.",
                      placing->state != NULL ? placing->state->name : "the United States");
        return false;
    }
    placing->state = coded != NULL ? coded : placing->state;
    return true;
}

static Whereabouts whereabouts_of(const Placing *placing, UsPoint *centre) {
    if (placing->own_region == NULL) {
        return (Whereabouts){placing->state, placing->state == NULL, NULL, SITE_MILES_OUTSIDE};
    }
    const Region *region = placing->own_region->region;
    return whereabouts_of_county(
        placing->fips != NULL ? region_find_county(region, placing->fips) : NULL, centre);
}

static bool refuse_unplaced(SiteList *list, const Placing *placing, bool zip_has_point) {
    Reader *reader = list->table.reader;
    const char *zip = sheet_text(reader->sheet, placing->row, list->zip);
    if (list->is_published) {
        tally_row(&list->unplaced, reader->sheet, placing->row,
                  sheet_text(reader->sheet, placing->row, list->name));
    } else if (zip[0] == '\0') {
        reader_reject(
            reader, placing->row, list->zip,
            "The site has no position. Give its latitude and longitude, or its ZIP code.");
    } else {
        reader_reject(reader, placing->row, list->zip,
                      "The ZIP code \"%s\" %s. Check it, or give "
                      "the site's latitude and longitude.",
                      reader_quote(reader, placing->row, list->zip).text,
                      zip_has_point ? "is far from the site's state"
                                    : "has no area on the Census Bureau's map");
    }
    return false;
}

/* Tallies a ZIP code that is far from the site's town. But some codes take in a wilderness, and
 * then the site is moved to its town. */
static bool keeps_zip_point(SiteList *list, Placing *placing) {
    const char *city = placing->site.city;
    const UsCounty *near = placing->state == NULL
                               ? us_county_near(placing->point, NULL, SITE_MILES_OUTSIDE).county
                               : NULL;
    const UsState *state = near != NULL ? us_state_by_fips(near->fips) : placing->state;
    UsPoint town;
    if (city == NULL || state == NULL || !us_town_point(city, state, &town) ||
        us_miles_between(town, placing->point) <= MOST_MILES_FROM_TOWN) {
        return true;
    }
    if (us_town_near(placing->point, NULL, MILES_OF_WILDERNESS).name == NULL) {
        placing->point = town;
        return false;
    }
    tally_add(&list->far_from_town, "row %zu (%05ld is %.0f miles from %s)",
              sheet_row_number(list->table.reader->sheet, placing->row), placing->zip,
              us_miles_between(town, placing->point), city);
    return true;
}

/* By its ZIP code or, since those of post office boxes have no area, by its town. */
static bool place_roughly(SiteList *list, Placing *placing, const Whereabouts *where) {
    Reader *reader = list->table.reader;
    const UsState *state = placing->state != NULL ? placing->state : asked_state(reader);
    const char *city = placing->site.city;
    bool zip_has_point = us_zip_point(placing->zip, &placing->point);
    bool by_zip = zip_has_point && point_fits(placing->point, where);
    bool may_use_town = city != NULL && state != NULL && (list->is_published || !zip_has_point);
    if (!by_zip && !(may_use_town && us_town_point(city, state, &placing->point))) {
        return refuse_unplaced(list, placing, zip_has_point);
    }
    by_zip = by_zip && keeps_zip_point(list, placing);
    const Source *rough =
        derived_source(reader->arena, *list->source,
                       by_zip ? "The centre of its ZIP code's area." : "The centre of its town.");
    placing->site.of[SITE_LATITUDE] = (Value){placing->point.latitude, rough};
    placing->site.of[SITE_LONGITUDE] = (Value){placing->point.longitude, rough};
    placing->site.of[SITE_APPROXIMATE] = (Value){1, rough};
    return true;
}

static bool find_point(SiteList *list, Placing *placing) {
    OwnTable *table = &list->table;
    const Error *error = table->reader->error;
    size_t faults = error->place_count + error->places_left_out;
    Value *of = placing->site.of;
    for (size_t i = 0; i < table->column_count; i++) {
        Value value = own_value(table, placing->row, &table->columns[i], 0);
        value.source = value_is_known(value) ? list->source : NULL;
        of[table->columns[i].field - SITE_FIELDS] = value;
    }
    if (error->place_count + error->places_left_out > faults) {
        return false;
    }
    UsPoint centre;
    Whereabouts where = whereabouts_of(placing, &centre);
    UsPoint given = {value_number(of[SITE_LATITUDE]), value_number(of[SITE_LONGITUDE])};
    placing->point = given;
    /* Geocoders give 0, 0 for an address that they could not find. */
    bool is_given =
        !isnan(given.latitude + given.longitude) && (given.latitude != 0 || given.longitude != 0);
    if (!is_given || (list->is_published && !point_fits(given, &where))) {
        return place_roughly(list, placing, &where);
    }
    return check_point(table->reader, placing->row,
                       own_field_column(table, &SITE_FIELDS[SITE_LONGITUDE]), given, &where);
}

/* NULL for a site that is too far from the state asked for. */
static Batch *find_batch(SiteList *list, Placing *placing) {
    Reader *reader = list->table.reader;
    if (placing->own_region != NULL) {
        return placing->own_region;
    }
    const UsState *asked = asked_state(reader);
    bool names_state = placing->state != NULL;
    if (!names_state) {
        const UsCounty *county = us_county_near(placing->point, NULL, SITE_MILES_OUTSIDE).county;
        placing->state = county != NULL ? us_state_by_fips(county->fips) : NULL;
    }
    const UsState *home = asked != NULL ? asked : placing->state;
    if (home != NULL && us_county_near(placing->point, home, SITE_BORDER_MILES).county != NULL) {
        return import_batch(reader->import, home->postal, reader->error);
    }
    if (!names_state) {
        APPEND(reader->arena, list->strays, list->stray_count, list->stray_capacity) = placing->row;
    }
    return NULL;
}

/* A fault in another state's row is no reason to refuse a list, unless the site is near. */
static bool is_out_of_reach(const SiteList *list, const Placing *placing) {
    const Reader *reader = list->table.reader;
    const UsState *asked = asked_state(reader);
    if (asked == NULL || placing->state == NULL || placing->state == asked) {
        return false;
    }
    double degrees[2];
    for (SiteField field = SITE_LATITUDE; field <= SITE_LONGITUDE; field++) {
        size_t column = own_field_column(&list->table, &SITE_FIELDS[field]);
        degrees[field] = cell_number(sheet_cell(reader->sheet, placing->row, column)).value;
    }
    UsPoint point = {degrees[SITE_LATITUDE], degrees[SITE_LONGITUDE]};
    const char *city = placing->site.city;
    bool has_point = !isnan(point.latitude + point.longitude) ||
                     us_zip_point(placing->zip, &point) ||
                     (city != NULL && us_town_point(city, placing->state, &point));
    return !has_point || us_county_near(point, asked, SITE_BORDER_MILES).county == NULL;
}

static bool check_length(SiteList *list, size_t row, size_t column) {
    Reader *reader = list->table.reader;
    if (strlen(sheet_text(reader->sheet, row, column)) > LONGEST_TEXT) {
        reader_reject(reader, row, column, "A name may have at most %d bytes.", LONGEST_TEXT);
        return false;
    }
    return true;
}

void site_list_add(SiteList *list, size_t row, const char *kind) {
    Reader *reader = list->table.reader;
    Placing placing = {
        .row = row,
        .zip = zip_in(sheet_cell(reader->sheet, row, list->zip)),
        .site = {.kind = kind,
                 .name = text_at(list, row, list->name),
                 .city = text_at(list, row, list->city)},
    };
    bool is_placed = find_region(list, &placing) && !is_out_of_reach(list, &placing) &&
                     check_length(list, row, list->name) && check_length(list, row, list->city) &&
                     find_county(list, &placing) && find_point(list, &placing);
    Batch *batch = is_placed ? find_batch(list, &placing) : NULL;
    if (batch == NULL) {
        return;
    }
    RegionSite *site = arena_copy(reader->arena, &placing.site, 1, sizeof(RegionSite));
    site->fips = county_of_site(batch->region, placing.fips, placing.state, placing.point);
    site->state = placing.state != NULL ? placing.state->postal : NULL;
    site->zip =
        placing.zip >= 0 ? arena_format(reader->arena, "%0*ld", ZIP_DIGITS, placing.zip) : NULL;
    list->approximate += site->of[SITE_LATITUDE].source->derived;
    batch_add(batch, (Record){.kind = RECORD_SITE, .site = site});
    reader->rows_read++;
}

/* In a list that is mostly of the region they are slips, and in a nationwide one, other states. */
static void judge_strays(SiteList *list) {
    Reader *reader = list->table.reader;
    if (list->stray_count > reader->rows_read && reader->rows_read > 0 &&
        !reader->import->upload.replaces) {
        return;
    }
    for (size_t i = 0; i < list->stray_count; i++) {
        reader_reject(reader, list->strays[i], NOT_FOUND,
                      "The site is over %d miles from %s. Check its position, or name its state "
                      "in a column \"state\".",
                      SITE_BORDER_MILES, reader->region != NULL ? reader->region : "any state");
    }
}

void site_list_finish(SiteList *list) {
    Reader *reader = list->table.reader;
    judge_strays(list);
    if (list->approximate > 0) {
        notes_add(reader->warnings, "sites_approximate", NULL,
                  "Sites placed at the centre of their ZIP code or town, which is often a mile or "
                  "two off: %s.",
                  figure_count((double)list->approximate).text);
    }
    tally_warn(&list->unplaced, reader->warnings, "sites_unplaced",
               "Left out, since neither ZIP code nor town is on the Census Bureau's map:",
               "Add their latitude and longitude to the list, and send it again.");
    /* An agency's list of thousands always has a few, which its user cannot mend. */
    tally_warn(&list->far_from_town, reader->warnings,
               list->is_published ? "zip_far_from_town" : CONTRADICTION,
               "The ZIP code is far from the town in",
               "Is one of the two a slip? A site is placed by its ZIP code.");
    if (!list->is_published) {
        own_table_finish(&list->table);
    }
}
