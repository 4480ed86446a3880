/* The stored document that says where each of a region's values came from, and holds the published
 * figures that are in no table:
 *
 *     {"sources": [{file, kind, year, edition, standing, derived, note, replaces_year?}],
 *      "<table>": {"<field>": [[a position in sources, how many rows in a row have it]]},
 *      "evidence": [[topic, key, year, number, a position in sources]]} */
#ifndef HAVEN_FORMATS_REGIONS_PROVENANCE_H
#define HAVEN_FORMATS_REGIONS_PROVENANCE_H

#include "region/region.h"

#include <jansson.h>

json_t *provenance_to_json(const Region *region);

/* The region's tables are as they were read, and not yet sorted. */
void provenance_read(const json_t *document, Region *region);

/* {sources: [{table, field, file, kind, year, derived, note, rows}]}. An entry stands for all the
 * values of one field that share a source; `rows` has their codes, their years, or the positions of
 * sites. */
json_t *sources_to_json(Region *region);

#endif
