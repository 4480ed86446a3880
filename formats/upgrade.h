/* Stored JSON of database formats 1 and 2, as format 3 has it. Only the migration comes here. */
#ifndef HAVEN_FORMATS_UPGRADE_H
#define HAVEN_FORMATS_UPGRADE_H

#include <jansson.h>

/* An Upgrade, as db/schema.h describes it. */
char *stored_json_upgrade(const char *part, const char *text, const char *request);

/* Two of its steps. The second lets the plan's `paid_by_others` act on programmes that had none. */
void upgrade_lives_plan(json_t *plan, const json_t *request);
void upgrade_lives_request(json_t *request);

#endif
