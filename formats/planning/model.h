/* What a model of planning provides. A request's `preset` chooses one, and the job kinds, the
 * analyses and the exports know no more of it than this.
 *
 * A model's settings begin with a PlanSettings, and its scenario with a Scenario, so each function
 * casts what it is given to its own type. Every json_t returned is a new reference, or NULL with
 * the error filled. */
#ifndef HAVEN_FORMATS_PLANNING_MODEL_H
#define HAVEN_FORMATS_PLANNING_MODEL_H

#include "formats/analyses/case.h"
#include "formats/json/buffer.h"
#include "formats/sheets/sheet.h"
#include "plan/own_plan.h"
#include "solver/search/mps.h"

/* Other stored jobs. One that is found at submission is copied into the job's inputs, and so is
 * found again when the job runs, even if it has been deleted since. */
typedef struct {
    /* {id, kind, region, specified, request, result}, borrowed. NULL, with a fault at `pointer`, if
     * it is unknown, is not of `kind`, or has no result. */
    const json_t *(*find)(void *context, const char *id, const char *kind, const char *pointer,
                          Error *error);
    void *context;
    const json_t *base; /* the result of the plan that this one varies, or NULL */
} JobFinder;

/* A request as it is submitted, before it is decoded. */
typedef struct {
    json_t *fields;     /* merged onto those of `based_on`, without nulls; may be changed */
    json_t *specified;  /* what a job that is based on this one will inherit; may be changed */
    const json_t *sent; /* before that merge */
    const json_t *base; /* the request of `based_on` as it was run, or NULL */
    JobFinder jobs;

    /* A region's adopted plans of named funds, as {job: fund}. An analysis of a solve gets those
     * that the solve counted, with no names. It takes the finder's context. */
    json_t *(*funds)(void *context, const char *region, Error *error);
} PlanSubmission;

/* One uncertain number of a solve, changed by a percentage. */
typedef struct {
    const char *name; /* "mu", "programmes.otp.reach" */
    double pct;
    const char *label; /* vary() sets this and the next */
    double value;      /* after the change; NAN where it stands for numbers that differ */
} Variation;

/* A pair of words for a workbook. A list of them ends in NULLs. */
typedef struct {
    const char *name;
    const char *text;
} WorkbookEntry;

typedef struct {
    const Setting *settings;
    size_t settings_size;
    size_t scenario_size;
    TableSet tables; /* of the region, that build() reads */

    /* Why its deaths averted are not to be acted on, or NULL. Only a plan with none is adopted. */
    const char *caveat;

    /* Optional: adds to the fields what they inherit from other jobs. It may be called twice. */
    bool (*prepare)(const PlanSubmission *submission, Error *error);
    /* Optional: adds to `specified` what only the request as it is stored can tell. */
    void (*bequeath)(const json_t *request, json_t *specified);
    /* Fills in the defaults that depend on other settings, and refuses contradictions. */
    bool (*settle)(PlanSettings *settings, Arena *arena, Error *error);
    /* Finds every job that the settings name, but for `fit`, which is among the inputs. It also
     * runs at submission, for a draft whose settings are then stored as the request. */
    bool (*build)(const PlanSettings *settings, const PlanInputs *inputs, const JobFinder *jobs,
                  const Monitor *monitor, Scenario *scenario, Error *error);
    /* The quick tests for limits that conflict and for too little money. */
    bool (*precheck)(const Scenario *draft, Error *error);
    /* `parts` is a set of ResultPart, here and below. */
    json_t *(*solve)(const Scenario *scenario, unsigned parts, const Monitor *monitor,
                     Error *error);
    Mps *(*open_mps)(const Scenario *scenario, Error *error); /* it reads the scenario */

    /* Checks an evaluation's plan, and leaves it as it is to be stored. `exported` is the result
     * that it was downloaded from, or NULL. */
    bool (*settle_own_plan)(OwnPlan *own, const json_t *exported, Scenario *draft, Error *error);
    json_t *(*score_own_plan)(const OwnPlan *own, Scenario *scenario, const Monitor *monitor,
                              Error *error);

    /* The rows of a benchmarks job: a result for each rule of thumb, with its `id` and `name`. */
    json_t *(*score_rules)(Scenario *scenario, const Monitor *monitor, Error *error);
    size_t rule_count; /* at most */

    /* Changes settled settings. `rates` are the solve's. An unknown name fails at `pointer`. */
    bool (*vary)(PlanSettings *settings, const Rates *rates, Variation *variation,
                 const char *pointer, Arena *arena, Error *error);
    SettingList (*usual_variations)(const json_t *request, Arena *arena); /* of names */
    /* Scores the plan of a stored result under a scenario with the same counties and quarters. */
    json_t *(*score_held)(const json_t *result, Scenario *scenario, unsigned parts,
                          const Monitor *monitor, Error *error);

    /* Optional: adds its own members to the answer of GET /v1/settings. */
    void (*describe)(json_t *catalogue);
    /* Optional: adds cells to a shallow copy of a result's county, for plan.csv. */
    void (*add_cells)(json_t *county);
    /* Optional: adds a case's plan to awards.csv, after the headings if `lines` is empty. */
    bool (*awards)(const Case *exported, Buffer *lines, Error *error);
    const WorkbookEntry *sheets; /* each sheet's name, and the path of its list in a result */
    const WorkbookEntry *advice; /* columns of the plan, and how an evaluation reads them */
} PlanModel;

extern const PlanModel LIVES_MODEL;
extern const PlanModel PAPER_MODEL;

/* Lists of a `lives` request that a spreadsheet may give. */
extern const SheetForm COMMITMENTS_SHEET;
extern const SheetForm ACTUALS_SHEET;

#endif
