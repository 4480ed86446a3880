/* What the two ways to read SAMHSA's lists share: as counts by county, and as sites. */
#ifndef HAVEN_INGEST_AGENCY_FACILITY_LIST_H
#define HAVEN_INGEST_AGENCY_FACILITY_LIST_H

#include "ingest/reader.h"

typedef struct {
    size_t type;
    size_t medication; /* the flag for outpatient methadone, buprenorphine or naltrexone */
    size_t methadone;
    size_t codes;      /* the National Directory has all its services in one cell */
    bool is_directory; /* of opioid treatment programmes, whose every row counts */
} FacilityServices;

bool is_facility_list(const Sheet *sheet, size_t *header);

bool has_services(const Sheet *sheet, size_t header);

/* Fails the import where a download lacks them. */
bool find_facility_services(Reader *reader, FacilityServices *services);

bool offers_medication(const Sheet *sheet, const FacilityServices *services, size_t row);

bool offers_methadone(const Sheet *sheet, const FacilityServices *services, size_t row);

#endif
