/* A scenario with one of its uncertain numbers changed. */
#ifndef HAVEN_PLAN_ANALYSES_SENSITIVITY_H
#define HAVEN_PLAN_ANALYSES_SENSITIVITY_H

#include "plan/scenario.h"

/* A rate of the epidemic, or under `lives` a number of one programme or of them all. */
typedef struct {
    Rate rate;             /* unless it has a `number` */
    const Setting *number; /* a row of a Programme, or NULL */
    unsigned programmes;   /* bit t for programme t */
    const char *label;
} Assumption;

/* Reads "mu", "programmes.otp.reach", "programmes.1.reach", or "reach" for every programme's.
 * Fails at `pointer`. The settings must be settled. */
bool assumption_find(const char *name, const PlanSettings *settings, const char *pointer,
                     Arena *arena, Assumption *assumption, Error *error);

/* The names of those that are varied unless others are asked for. */
SettingList usual_assumptions(Preset preset);

/* A programme's number in `settings`, or a rate in `rates`. NAN where programmes differ in it. */
double assumption_value(const Assumption *assumption, const PlanSettings *settings,
                        const Rates *rates);

typedef struct {
    Assumption assumption;
    double pct;
} Change;

/* Changes `settings`, whose programmes are copied first, or `rates`. */
void change_apply(const Change *change, PlanSettings *settings, Rates *rates, Arena *arena);

/* As scenario_build(), but with the assumption changed after any anchoring and what-if, and with no
 * range of the deaths averted. The settings must be settled. */
bool scenario_build_changed(const PlanSettings *settings, const PlanInputs *inputs,
                            const Change *change, const Monitor *monitor, Scenario *scenario,
                            Error *error);

#endif
