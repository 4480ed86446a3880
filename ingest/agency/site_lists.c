/* SAMHSA's lists of facilities, as sites: the directory of opioid treatment programmes, which has
 * ZIP codes, and the download of FindTreatment.gov, which has coordinates. */
#include "ingest/agency/layouts.h"

#include "base/memory.h"
#include "ingest/agency/facility_list.h"
#include "ingest/agency/reading.h"
#include "ingest/own/sites.h"

#include <string.h>

static const char *const CUSTODY_WORDS[] = {
    "correction", " jail", "prison", "detention", "penitentiary", "sheriff",
};

/* Nobody who lives near one can be treated there. */
static bool is_in_custody(const char *name) {
    for (size_t i = 0; i < COUNT_OF(CUSTODY_WORDS); i++) {
        if (strcasestr(name, CUSTODY_WORDS[i]) != NULL) {
            return true;
        }
    }
    return false;
}

static void read_sites(Reader *reader) {
    FacilityServices services;
    SiteList list;
    if (!find_facility_services(reader, &services) || !site_list_start(&list, reader, true)) {
        return;
    }
    const Sheet *sheet = reader->sheet;
    size_t methadone = reader_column(reader, "otp");
    Tally closed = {0};
    for (size_t row = first_data_row(reader); row < sheet->row_count; row++) {
        const char *name = sheet_text(sheet, row, list.name);
        const UsState *state = us_state_match(sheet_text(sheet, row, list.state));
        if (state == NULL || !offers_medication(sheet, &services, row)) {
            continue;
        }
        bool is_otp = services.type == NOT_FOUND || is_ticked(sheet_cell(sheet, row, methadone));
        if (!is_in_custody(name)) {
            site_list_add(&list, row, is_otp ? SITE_KIND_OTP : SITE_KIND_OFFICE);
        } else if (reader->region == NULL || strcmp(reader->region, state->postal) == 0) {
            tally_add(&closed, "%s", name);
        }
    }
    site_list_finish(&list);
    tally_warn(&closed, reader->warnings, "sites_in_custody",
               "Left out as jails or prisons, going by their names:", "");
}

const Layout SITE_LIST_LAYOUT = {"sites", is_facility_list, read_sites};
