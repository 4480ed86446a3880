/* The settings in which some plans differ. */
#ifndef HAVEN_FORMATS_ANALYSES_DIFFERING_SETTINGS_H
#define HAVEN_FORMATS_ANALYSES_DIFFERING_SETTINGS_H

#include "formats/analyses/case.h"

/* [{setting, values}], with a value for each case. The rates and the start year are those that were
 * used, whether given or found. */
json_t *differing_settings(const Case *cases, size_t count);

#endif
