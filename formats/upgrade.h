/* Stored JSON of database formats 1 and 2, as format 3 has it. Only the migration comes here. */
#ifndef HAVEN_FORMATS_UPGRADE_H
#define HAVEN_FORMATS_UPGRADE_H

/* An Upgrade, as db/schema.h describes it. */
char *stored_json_upgrade(const char *part, const char *text, const char *request);

#endif
