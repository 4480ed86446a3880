/* The programmes and measures that Haven knows, and where their numbers come from. */
#ifndef HAVEN_PLAN_LIVES_USUAL_H
#define HAVEN_PLAN_LIVES_USUAL_H

#include "plan/lives/settings.h"

#define NALOXONE_ID "naloxone"

/* A default sum, which is in dollars of 2025, in those of `year`. */
double usual_price(double dollars, int year);

/* Gives the usual programmes where there is no list, and fills what each item leaves unset. */
void usual_settle_programmes(SettingList *programmes, int year, Arena *arena);
void usual_settle_measures(SettingList *measures, int year, Arena *arena);

/* Fills what is unset of a funded site's size. */
void usual_settle_site(FundedSite *site, const Programme *programme, int year);

/* The usual measures, with no `today`. */
SettingList usual_measures(int year, Arena *arena);

/* How far a measure's `most_averted` and `scale` may be off, as factors on them. */
typedef struct {
    double least_averted;
    double most_averted;
    double least_scale;
    double most_scale;
} MeasureDoubt;

MeasureDoubt usual_doubt(const char *measure);

/* A use's letter among the core strategies of the opioid settlements, or NULL. */
const char *usual_category(const char *id, bool is_care);

typedef struct {
    const char *programme; /* or measure; NULL for a setting of the whole plan */
    const char *setting;
    const char *source;
} UsualSource;

/* Ends in a row with no setting. */
extern const UsualSource USUAL_SOURCES[];

#endif
