#include "region/places/places.h"

#include "base/memory.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const UsState STATES[] = {
    {"AL", "01", "Alabama", "South"},
    {"AK", "02", "Alaska", "West"},
    {"AZ", "04", "Arizona", "West"},
    {"AR", "05", "Arkansas", "South"},
    {"CA", "06", "California", "West"},
    {"CO", "08", "Colorado", "West"},
    {"CT", "09", "Connecticut", "Northeast"},
    {"DE", "10", "Delaware", "South"},
    {"DC", "11", "District of Columbia", "South"},
    {"FL", "12", "Florida", "South"},
    {"GA", "13", "Georgia", "South"},
    {"HI", "15", "Hawaii", "West"},
    {"ID", "16", "Idaho", "West"},
    {"IL", "17", "Illinois", "Midwest"},
    {"IN", "18", "Indiana", "Midwest"},
    {"IA", "19", "Iowa", "Midwest"},
    {"KS", "20", "Kansas", "Midwest"},
    {"KY", "21", "Kentucky", "South"},
    {"LA", "22", "Louisiana", "South"},
    {"ME", "23", "Maine", "Northeast"},
    {"MD", "24", "Maryland", "South"},
    {"MA", "25", "Massachusetts", "Northeast"},
    {"MI", "26", "Michigan", "Midwest"},
    {"MN", "27", "Minnesota", "Midwest"},
    {"MS", "28", "Mississippi", "South"},
    {"MO", "29", "Missouri", "Midwest"},
    {"MT", "30", "Montana", "West"},
    {"NE", "31", "Nebraska", "Midwest"},
    {"NV", "32", "Nevada", "West"},
    {"NH", "33", "New Hampshire", "Northeast"},
    {"NJ", "34", "New Jersey", "Northeast"},
    {"NM", "35", "New Mexico", "West"},
    {"NY", "36", "New York", "Northeast"},
    {"NC", "37", "North Carolina", "South"},
    {"ND", "38", "North Dakota", "Midwest"},
    {"OH", "39", "Ohio", "Midwest"},
    {"OK", "40", "Oklahoma", "South"},
    {"OR", "41", "Oregon", "West"},
    {"PA", "42", "Pennsylvania", "Northeast"},
    {"RI", "44", "Rhode Island", "Northeast"},
    {"SC", "45", "South Carolina", "South"},
    {"SD", "46", "South Dakota", "Midwest"},
    {"TN", "47", "Tennessee", "South"},
    {"TX", "48", "Texas", "South"},
    {"UT", "49", "Utah", "West"},
    {"VT", "50", "Vermont", "Northeast"},
    {"VA", "51", "Virginia", "South"},
    {"WA", "53", "Washington", "West"},
    {"WV", "54", "West Virginia", "South"},
    {"WI", "55", "Wisconsin", "Midwest"},
    {"WY", "56", "Wyoming", "West"},
    {"AS", "60", "American Samoa", NULL},
    {"GU", "66", "Guam", NULL},
    {"MP", "69", "Northern Mariana Islands", NULL},
    {"PR", "72", "Puerto Rico", NULL},
    {"VI", "78", "U.S. Virgin Islands", NULL},
};

/* Written once, by the first match. */
static NameKey name_keys[COUNT_OF(STATES)];
static pthread_once_t name_keys_once = PTHREAD_ONCE_INIT;

static void make_name_keys(void) {
    for (size_t i = 0; i < COUNT_OF(STATES); i++) {
        name_keys[i] = name_key(STATES[i].name, strlen(STATES[i].name));
    }
}

UsStates us_states(void) {
    return (UsStates){STATES, COUNT_OF(STATES)};
}

const UsState *us_state_by_postal(const char *postal) {
    for (size_t i = 0; i < COUNT_OF(STATES); i++) {
        if (strcmp(STATES[i].postal, postal) == 0) {
            return &STATES[i];
        }
    }
    return NULL;
}

const UsState *us_state_by_fips(const char *fips) {
    for (size_t i = 0; i < COUNT_OF(STATES); i++) {
        if (strncmp(STATES[i].fips, fips, 2) == 0) {
            return &STATES[i];
        }
    }
    return NULL;
}

/* The number that is all of `text`, or 0, which is no state's code. */
static double lone_number(const char *text) {
    if (text[strspn(text, " .0123456789")] != '\0') {
        return 0;
    }
    char *rest = NULL;
    double number = strtod(text, &rest);
    return rest[strspn(rest, " ")] == '\0' ? number : 0;
}

long us_state_code(const UsState *state) {
    return (long)lone_number(state->fips) * CODES_PER_STATE;
}

const UsState *us_state_match(const char *text) {
    pthread_once(&name_keys_once, make_name_keys);
    double number = lone_number(text);
    NameKey key = name_key(text, number == 0 ? strlen(text) : 0);
    for (size_t i = 0; i < COUNT_OF(STATES); i++) {
        if (number != 0 ? lone_number(STATES[i].fips) == number
                        : strcmp(key.text, name_keys[i].text) == 0 ||
                              strcasecmp(key.text, STATES[i].postal) == 0) {
            return &STATES[i];
        }
    }
    return NULL;
}
