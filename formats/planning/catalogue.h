/* The rows of a plan's settings as JSON, for a form to be built from. */
#ifndef HAVEN_FORMATS_PLANNING_CATALOGUE_H
#define HAVEN_FORMATS_PLANNING_CATALOGUE_H

#include <jansson.h>

/* {settings, programmes, programme_sources} */
json_t *plan_settings_catalogue(void);

#endif
