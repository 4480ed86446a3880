/* Where a region's figures came from, in a reader's words. The region is read WITH_SOURCES. */
#ifndef HAVEN_REGION_SOURCES_H
#define HAVEN_REGION_SOURCES_H

#include "region/region.h"

/* What a source's note says of deaths. Notes are stored, so these words must not change. */
#define NOTE_OPIOIDS "opioids"
#define NOTE_ALL_DRUGS "all drugs"
#define NOTE_SOME_OPIOIDS "some opioids only"
#define NOTE_CAUSES_UNKNOWN "causes that the file does not state"
#define NOTE_PROVISIONAL "Provisional deaths"
#define NOTE_INCOMPLETE "CDC marks the count as incomplete."

/* The agency and its product: "CDC WONDER". NULL for the user's own figures. */
const char *source_publisher(const Source *source);

/* False where the year's deaths are those of only some opioids, or are marked as incomplete. */
bool region_deaths_are_whole(const Region *region, int year);

/* "opioid overdose deaths, CDC WONDER, final", in the region's arena. */
const char *region_deaths_name(const Region *region, int year);

#endif
