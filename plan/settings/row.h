/* Settings as tables. One row holds all that is known of a setting: its place in a struct, its
 * range and default, and its words for people. The decoder, a frontier's levers, the
 * comparison, the messages and the workbench's form all read that row.
 *
 *     static const Setting FIT_SETTINGS[] = {
 *         {SETTING(FitRequest, region), SETTING_TEXT, SETTING_REQUIRED},
 *         {SETTING(FitRequest, level), SETTING_NUMBER, .max = 1, .fallback = 0.95},
 *         {0},
 *     };
 */
#ifndef HAVEN_PLAN_SETTINGS_ROW_H
#define HAVEN_PLAN_SETTINGS_ROW_H

#include "base/arena.h"

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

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
    void *items;
    size_t count;
    bool given;
    bool single;      /* given as one bare item */
    const char *word; /* the entry of `words` given instead of a list, or NULL */
} SettingList;

typedef struct {
    double value;
    const char *key;
} KeyedNumber;

static inline SettingList setting_single(const void *item) {
    return (SettingList){.items = (void *)item, .count = 1, .given = true, .single = true};
}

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
    bool keyed;          /* but for that, it is an object of numbers, and its items KeyedNumber */

    /* These two hold for the rows inside it too. */
    bool keeps_score;    /* one and the same plan has the same objective at any value */
    const char *section; /* of the form */

    bool of_one_region; /* a job of many regions refuses it */
    bool lever;         /* a frontier can vary it */
    const char *rival;  /* the name of a setting that says the same thing another way */

    const char *label;
    const char *unit;  /* "dollars a year"; a "share" is shown as a percentage */
    const char *help;  /* a sentence or two */
    const char *blank; /* what leaving it out means, where that is not one default */
    const char *const *word_labels;
};

/* The start of a row for the member that has the setting's name. */
#define SETTING(owner, member) .name = #member, .offset = offsetof(owner, member)

/* NAN where it has none. */
double setting_default(const Setting *setting);

/* These set one value, or a table's struct, as if nothing were given. */
void setting_reset(const Setting *setting, void *slot);
void settings_reset(const Setting *table, void *values);

/* The same for structs whose every setting is the same. hash_bytes() adds more to it. */
uint64_t settings_hash(const Setting *table, const void *values);
uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size);

/* The row of a table with this name, or NULL. */
const Setting *setting_named(const Setting *table, const char *name);

/* paths.c: the rows of a table by dotted path, such as "rules.evenness" or "limits.*.min_share". */

/* A row, with what it has from the rows around it. */
typedef struct {
    const char *path; /* "*" stands for any item of a list */
    const Setting *row;
    bool keeps_score;
    const char *section;
} SettingPath;

typedef struct {
    SettingPath *items; /* an object or a list comes before its members */
    size_t count;
    size_t capacity;
} SettingPaths;

SettingPaths setting_paths_of(const Setting *table, Arena *arena);

/* NULL where there is no such setting. Any step of `path` matches a "*". */
const SettingPath *setting_paths_find(const SettingPaths *paths, const char *path);

#endif
