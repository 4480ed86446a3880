/* The kinds of care that a `lives` plan can pay for. */
#ifndef HAVEN_PLAN_LIVES_PROGRAMMES_H
#define HAVEN_PLAN_LIVES_PROGRAMMES_H

#include "base/arena.h"
#include "base/error.h"
#include "plan/settings/row.h"
#include "solver/lives/problem.h"

enum {
    MOST_PROGRAMMES = LIVES_MAX_PROGRAMMES,
    USUAL_PROGRAMME_COUNT = 3,
};

/* The death rate in care against out of it, and its 95% range: Santo and others, 2021. */
#define POOLED_RATE_RATIO 0.47
#define POOLED_RATE_RATIO_LOW 0.42
#define POOLED_RATE_RATIO_HIGH 0.53

typedef enum {
    EXISTING_OFFICES, /* a county's facilities less its methadone programmes */
    EXISTING_OTPS,
    EXISTING_NONE,
} ExistingSites;

typedef struct {
    const char *id;
    const char *name;
    double cost_per_patient; /* dollars for a year in care */
    double rate_ratio;
    double reach;
    double paid_by_others;
    double capacity; /* patients at a new site; NAN where it needs no site */
    double setup_cost;
    double running_cost; /* dollars a year */
    int lead;            /* quarters */
    int existing;        /* an ExistingSites */
    double room;         /* further patients at each of today's sites */
} Programme;

extern const Programme USUAL_PROGRAMMES[USUAL_PROGRAMME_COUNT];

/* Where one of their numbers comes from. */
typedef struct {
    const char *programme;
    const char *setting;
    const char *source;
} ProgrammeSource;

/* Ends in a row of NULLs. */
extern const ProgrammeSource PROGRAMME_SOURCES[];

/* Gives the usual list where there is none, and fills what each item leaves unset. */
void programmes_settle(SettingList *programmes, Arena *arena, Error *error);

/* The list's length where none has this id. */
size_t programme_index(const SettingList *programmes, const char *id);

#endif
