/* The parameters of a header such as `form-data; name=file; filename="a.csv"`. */
#ifndef HAVEN_SERVER_TRANSPORT_HEADER_VALUE_H
#define HAVEN_SERVER_TRANSPORT_HEADER_VALUE_H

#include "base/arena.h"

/* Without its quotes, if it has any. NULL if the header, which may be NULL, lacks it. */
char *header_parameter(Arena *arena, const char *header, const char *name);

#endif
