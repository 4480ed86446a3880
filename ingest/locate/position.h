/* Whether a row's coordinates can be where the row says that it is. */
#ifndef HAVEN_INGEST_LOCATE_POSITION_H
#define HAVEN_INGEST_LOCATE_POSITION_H

#include "ingest/reader.h"
#include "region/places/points.h"

/* Where a point is expected. With neither a state nor a centre, anywhere will do. */
typedef struct {
    const UsState *state;
    bool is_in_a_state;    /* of which nothing says which */
    const UsPoint *centre; /* of its county, in a region that is no state; or NULL */
    double miles;          /* that it may lie outside */
} Whereabouts;

bool point_fits(UsPoint point, const Whereabouts *where);

/* The slip of the pen that would explain a point that does not fit, as a sentence; or NULL. */
const char *point_slip(UsPoint point, const Whereabouts *where);

/* Rejects the row, with its likely slip, unless the point fits. */
bool check_point(Reader *reader, size_t row, size_t column, UsPoint point,
                 const Whereabouts *where);

/* For a point of a region that is no state. `centre` is room for the result to point to. */
Whereabouts whereabouts_of_county(const RegionCounty *county, UsPoint *centre);

#endif
