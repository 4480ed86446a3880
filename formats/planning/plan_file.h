/* A plan in a spreadsheet, as exported and then edited, or of the user's own making. */
#ifndef HAVEN_FORMATS_PLANNING_PLAN_FILE_H
#define HAVEN_FORMATS_PLANNING_PLAN_FILE_H

#include "formats/sheets/sheet.h"

/* Gives {counties, based_on} as an evaluation takes them. */
extern const SheetForm PLAN_SHEET;

#endif
