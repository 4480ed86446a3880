/* Requests as tables. A row gives a setting's name, type, range and default, and the same rows
 * decode a request into a struct, echo that struct as JSON, and word the errors.
 *
 *     static const Setting FIT_SETTINGS[] = {
 *         {SETTING(FitRequest, region), SETTING_TEXT, SETTING_REQUIRED},
 *         {SETTING(FitRequest, first_year), SETTING_INTEGER, SETTING_OPTIONAL, .max = 2200},
 *         {SETTING(FitRequest, level), SETTING_NUMBER, .max = 1, .fallback = 0.95},
 *         {0},
 *     };
 *
 * null means the same as leaving a field out, and what is unset is echoed as null. So decoding
 * an echo gives back the same struct. */
#ifndef HAVEN_FORMATS_SETTINGS_SETTINGS_H
#define HAVEN_FORMATS_SETTINGS_SETTINGS_H

#include "base/arena.h"
#include "base/error.h"

#include <jansson.h>
#include <limits.h>
#include <stddef.h>

typedef enum {       /* is stored as    and, where optional and left out, is */
    SETTING_NUMBER,  /* double          NAN */
    SETTING_INTEGER, /* int             SETTING_UNSET */
    SETTING_FLAG,    /* bool            its fallback */
    SETTING_TOGGLE,  /* int, 0 or 1     SETTING_UNSET: a flag whose default depends on others */
    SETTING_CHOICE,  /* int or an enum  SETTING_UNSET; otherwise an index into `words` */
    SETTING_TEXT,    /* const char *    NULL */
    SETTING_OBJECT,  /* a struct        the defaults of its `fields` */
    SETTING_SWITCH,  /* a struct that starts with `bool on`; is true, false or an object */
    SETTING_LIST,    /* SettingList     empty */
    SETTING_JSON,    /* const json_t *  NULL; unchecked, and borrowed from the request */
} SettingType;

typedef enum {
    SETTING_DEFAULTED, /* left out, it is `fallback` */
    SETTING_OPTIONAL,  /* left out, it is unset */
    SETTING_REQUIRED,
} SettingPresence;

enum {
    SETTING_UNSET = INT_MIN,
    SETTING_FIRST_WORD, /* an integer given as words[i] is stored as SETTING_FIRST_WORD + i */
};

typedef struct {
    void *items; /* in the arena */
    size_t count;
    bool given;
    bool single;      /* given as one bare item */
    const char *word; /* the entry of `words` given instead of a list, or NULL */
} SettingList;

typedef struct Setting Setting;
struct Setting {
    const char *name; /* NULL ends a table */
    size_t offset;
    SettingType type;
    SettingPresence presence;
    double min; /* of a number, or of a list's length */
    double max;
    bool above_min; /* `min` itself is refused */
    double fallback;
    const char *const *words; /* ends in NULL: the choices, or words for an integer or a list */
    const Setting *fields;    /* of an object or a switch */
    const Setting *item;      /* of a list: one row with no name */
    size_t item_size;
    bool single_allowed; /* one bare item may stand for the list */
};

/* The start of a row for the member that has the setting's name. */
#define SETTING(owner, member) .name = #member, .offset = offsetof(owner, member)

/* One table and the struct that it describes. A request may be made of several. */
typedef struct {
    const Setting *table;
    void *values;
} SettingGroup;

/* Fills every group's struct. On failure `error` lists each bad or unknown field. */
bool settings_decode(const json_t *request, const SettingGroup *groups, size_t group_count,
                     Arena *arena, Error *error);

/* Sets a member of `object` for each row of `table`. */
void settings_echo(const Setting *table, const void *values, json_t *object);

/* A new object with those members of `object` that `table` has a row for. */
json_t *settings_pick(const Setting *table, const json_t *object);

/* Sets `values` as an empty request would. */
void settings_reset(const Setting *table, void *values);

#endif
