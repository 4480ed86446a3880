/* Which region and which county a row is about. reader.h declares the part that layouts call. */
#ifndef HAVEN_INGEST_LOCATE_LOCATE_H
#define HAVEN_INGEST_LOCATE_LOCATE_H

#include "ingest/reader.h"

/* What has been learnt of one sheet. */
struct Locator {
    bool has_sought_state;
    const UsState *common_state; /* the only one that has all the sheet's names, or NULL */
    bool has_sought_label;
    bool labels_region; /* the state column names the region asked for, somewhere */
    Index names;        /* "<region> <name>" to a county's position, in regions that are no state */
    Index sought_codes; /* to 1 for a code that the sheet has, else to 0 */

    Tally skipped_rows;
    Tally unassigned_rows;
    Tally other_regions;
    Tally unknown_codes;
    Index noted_codes; /* those of `unknown_codes` */
    size_t unknown_rows;
    Tally mismatched_names;
};

/* Warns of what was passed over or looked odd. */
void locator_report(const Reader *reader);

/* Whether a cell says "Total", "All counties", "United States" or the like. */
bool is_total_label(const char *text);

/* Whether a cell says "Unassigned", "Out of state" or the like. */
bool is_unassigned_label(const char *text);

/* Whether a row is words alone: a note, a row of units, or the headings again. */
bool row_is_note(const Reader *reader, size_t row);

/* Passes over a note or a total, which the user is told of if the table is their own. */
void skip_row(Reader *reader, size_t row);

/* Whether the state column of an own table sets the row outside the region asked for. */
bool row_is_elsewhere(Reader *reader, size_t row, size_t state_column);

/* The region of a row of an own table that is about no one county. NULL for a row to pass over,
 * or one that was rejected. */
Batch *locate_region(Reader *reader, size_t row, size_t state_column);

/* The code of a county that a row of `county` names in other columns. NULL if there is none. */
const char *locate_neighbour(Reader *reader, size_t row, PlaceColumns columns,
                             const RowCounty *county);

/* The one state that has every county named in the column, or NULL. */
const UsState *locate_common_state(Reader *reader, size_t name_column);

/* How many of the region's own counties have this name; `found` gets the first two. */
size_t locate_in_region(Reader *reader, const Region *region, const char *name,
                        const RegionCounty *found[2]);

#endif
