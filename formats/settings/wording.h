/* The two halves of a message about a bad setting: what it takes, and what it was given. */
#ifndef HAVEN_FORMATS_SETTINGS_WORDING_H
#define HAVEN_FORMATS_SETTINGS_WORDING_H

#include "formats/settings/settings.h"

/* "a whole number from 1 to 40" */
const char *setting_expectation(const Setting *setting, Arena *arena);

/* "41", "the text \"eight\"", "a list of 3" */
const char *setting_quotation(const json_t *value, Arena *arena);

#endif
