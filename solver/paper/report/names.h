/* Counties and shares in a message. */
#ifndef HAVEN_SOLVER_PAPER_REPORT_NAMES_H
#define HAVEN_SOLVER_PAPER_REPORT_NAMES_H

#include "base/text.h"
#include "solver/paper/problem.h"

enum {
    NAMES_SHOWN = 4,
    NAMES_TEXT_SIZE = 240,
};

/* A zeroed list is empty. */
typedef struct {
    const County *first[NAMES_SHOWN];
    size_t count;
} NameList;

typedef struct {
    char text[NAMES_TEXT_SIZE];
} NamesText;

void name_list_add(NameList *list, const County *county);

/* "Adams (39001), Allen (39003), Ashland (39005), Athens (39009) and 2 more" */
NamesText name_list_text(const NameList *list);

/* A share as "37%", "4.2%" or "0.03%". */
Figure figure_percent(double share);

/* "1 facility", "1,200 facilities" */
Figure figure_counted(double count, const char *one, const char *many);

#endif
