/* A selection's request and result as JSON, and as spreadsheets. */
#ifndef HAVEN_FORMATS_SELECTION_SELECTION_H
#define HAVEN_FORMATS_SELECTION_SELECTION_H

#include "formats/analyses/case.h"
#include "formats/sheets/sheet.h"
#include "plan/selection/selection.h"

#define SELECTION_KIND_NAME "selection"

extern const SheetForm APPLICATIONS_SHEET;

/* Drops the inherited settings of a plan that have no part here, and any usual measure that has no
 * `today`: that is a word like any other, and the result asks for it. */
void selection_drop_unused(json_t *fields, const json_t *sent);

/* Checks all the fields, and decodes the selection's own. */
bool selection_decode(const json_t *fields, SelectionSettings *settings, Arena *arena,
                      Error *error);

/* The fields of the plan whose scenario it is judged in. */
json_t *selection_plan_fields(const json_t *fields);

/* `plan` is the echo of those. Decoding this gives the same settings. */
json_t *selection_echo(const json_t *plan, const SelectionSettings *settings);

json_t *selection_to_json(const Competition *competition, const Awards *awards);

/* The awards of a stored job, as a plan's `commitments`. */
json_t *selection_commitments(const json_t *job);

/* As worksheets_to_xlsx() returns it. */
char *selection_to_xlsx(const Case *exported, size_t *size, Error *error);

#endif
