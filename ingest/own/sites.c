/* The user's own table of sites. */
#include "ingest/own/sites.h"

static const struct {
    const char *kind;
    const char *spellings;
} KINDS[] = {
    {SITE_KIND_OTP, "otp|methadone|opioid treatment program|opioid treatment programme"},
    {SITE_KIND_OFFICE, "office"},
    {SITE_KIND_CANDIDATE, "candidate"},
};

static bool has_position(const Sheet *sheet, size_t row) {
    return has_field(sheet, row, SITE_FIELDS, SITE_LONGITUDE + 1) ||
           has_heading(sheet, row, ZIP_HEADINGS "|city|town");
}

static bool is_header(const Sheet *sheet, size_t row) {
    return has_heading(sheet, row, KIND_HEADINGS) && has_position(sheet, row) &&
           !has_field(sheet, row, &COUNTY_FIELDS[COUNTY_POPULATION], 1);
}

const char *site_kind_named(const char *text) {
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        if (heading_is(text, KINDS[i].spellings)) {
            return KINDS[i].kind;
        }
    }
    return region_id_is_valid(text) ? text : NULL;
}

/* A candidate is the one kind that changes no figure of today. */
static const char *kind_of_all(Reader *reader) {
    if (reader->import->upload.site_kind != NULL) {
        return reader->import->upload.site_kind;
    }
    notes_add(reader->warnings, "site_kind_assumed", NULL,
              "The list does not say what its sites offer, so they are places where a programme "
              "could open. If they treat people today, add a column \"kind\" of methadone or "
              "office, or send it with `site_kind`.");
    return SITE_KIND_CANDIDATE;
}

/* A note, a total, units or the headings again. A site placed by its town has a row of words too.
 */
static bool is_note(const SiteList *list, size_t row, size_t kinds) {
    const Reader *reader = list->table.reader;
    const Sheet *sheet = reader->sheet;
    const char *town = sheet_text(sheet, row, list->city);
    if (is_total_label(sheet_text(sheet, row, 0))) {
        return town[0] == '\0' && sheet_text(sheet, row, list->state)[0] == '\0' &&
               (kinds == 0 || sheet_text(sheet, row, kinds)[0] == '\0');
    }
    bool is_unnamed = town[0] == '\0' && sheet_text(sheet, row, list->name)[0] == '\0' &&
                      sheet_text(sheet, row, kinds)[0] == '\0';
    return row_is_note(reader, row) && (is_unnamed || sheet_filled_cells(sheet, row) == 1 ||
                                        heading_is(sheet_text(sheet, row, kinds), KIND_HEADINGS));
}

static void read_sites(Reader *reader) {
    SiteList list;
    if (!site_list_start(&list, reader, false)) {
        return;
    }
    size_t kinds = list.kind;
    const char *fallback =
        kinds == NOT_FOUND ? kind_of_all(reader) : reader->import->upload.site_kind;
    for (size_t row = reader->header + 1; row < reader->sheet->row_count; row++) {
        const char *text = sheet_text(reader->sheet, row, kinds);
        const char *kind = text[0] != '\0' ? site_kind_named(text) : fallback;
        if (is_note(&list, row, kinds)) {
            skip_row(reader, row);
        } else if (kind == NULL) {
            reject_quoted(reader, row, kinds,
                          "is no kind of site. Write methadone, office, candidate, or "
                          "the id of a programme of your own.");
        } else if (own_row_is_aligned(&list.table, row)) {
            site_list_add(&list, row, kind);
        }
    }
    site_list_finish(&list);
}

const Layout SITES_LAYOUT = {"sites", read_sites, .is_header = is_header};
const Layout ASKED_SITES_LAYOUT = {"sites", read_sites, .is_header = has_position};
