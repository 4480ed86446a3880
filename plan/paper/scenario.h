/* A region and its settings, as the paper's problem. */
#ifndef HAVEN_PLAN_PAPER_SCENARIO_H
#define HAVEN_PLAN_PAPER_SCENARIO_H

#include "plan/paper/settings.h"
#include "plan/scenario.h"

typedef struct {
    size_t county;
    const char *field;
    double value;
    Imputation method;
} Imputed;

typedef struct {
    Scenario base; /* its rates are under any what-if */
    PaperSettings settings;
    Imputed *imputed;
    size_t imputed_count;
    Rates status_quo; /* the rates without the what-if */
    PaperProblem problem;
} PaperScenario;

/* `scenario` starts zeroed. Free its `base` whatever the outcome. `monitor` may be NULL. */
bool paper_build(const PaperSettings *settings, const PlanInputs *inputs, const Monitor *monitor,
                 PaperScenario *scenario, Error *error);

Rates what_if_rates(const WhatIf *what_if, const Rates *status_quo);

/* The rest is for the files of this folder. */

bool paper_impute(PaperScenario *scenario, Error *error);

/* Sets served[i] for each county, as `spatial` would: by its radius if it has one, else by
 * adjacency. Fails ("region_incomplete") where the region lacks what that needs. */
bool scenario_find_served(PaperScenario *scenario, bool *served, Error *error);

typedef struct {
    size_t county;
    size_t neighbour;
} NeighbourPair;

typedef struct {
    NeighbourPair *pairs; /* each border once from each side, however it was uploaded */
    size_t count;
} Neighbours;

/* Borders with a county outside the region are left out.   */
Neighbours neighbours_read(PaperScenario *scenario);

/* Says what to upload, for the sake of the field at `pointer`. */
void neighbours_report_lack(const PaperScenario *scenario, const char *pointer, Error *error);

#endif
