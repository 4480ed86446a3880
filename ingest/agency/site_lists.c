/* SAMHSA's lists of facilities, as sites: the directory of opioid treatment programmes, which has
 * ZIP codes, and the download of FindTreatment.gov, which has coordinates; and the National
 * Directory. */
#include "ingest/agency/layouts.h"

#include "base/memory.h"
#include "ingest/agency/facility_list.h"
#include "ingest/agency/reading.h"
#include "ingest/own/sites.h"

#include <string.h>

/* Nobody who lives near one can be treated there. */
static const char *const CUSTODY_WORDS[] = {
    "correction", " jail", "prison", "detention", "penitentiary", "sheriff",
};

static void read_sites(Reader *reader) {
    const Sheet *sheet = reader->sheet;
    const char *kind =
        has_services(sheet, reader->header) ? NULL : reader->import->upload.site_kind;
    FacilityServices services;
    SiteList list;
    if ((kind == NULL && !find_facility_services(reader, &services)) ||
        !site_list_start(&list, reader, true)) {
        return;
    }
    Tally closed = {0};
    for (size_t row = first_data_row(reader); row < sheet->row_count; row++) {
        const char *name = sheet_text(sheet, row, list.name);
        const UsState *state = us_state_match(sheet_text(sheet, row, list.state));
        if (state == NULL || list.table.is_left_out[row] ||
            (kind == NULL && !offers_medication(sheet, &services, row))) {
            continue;
        }
        const char *offered = kind == NULL && offers_methadone(sheet, &services, row)
                                  ? SITE_KIND_OTP
                                  : SITE_KIND_OFFICE;
        if (!has_any(name, CUSTODY_WORDS, COUNT_OF(CUSTODY_WORDS))) {
            site_list_add(&list, row, kind != NULL ? kind : offered);
        } else if (reader->region == NULL || strcmp(reader->region, state->postal) == 0) {
            tally_add(&closed, "%s", name);
        }
    }
    site_list_finish(&list);
    tally_warn(&closed, reader->warnings, "sites_in_custody",
               "Left out as jails or prisons, going by their names:", "");
}

const Layout SITE_LIST_LAYOUT = {"sites", is_facility_list, read_sites};
