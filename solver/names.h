/* Counties and shares in a message. */
#ifndef HAVEN_SOLVER_NAMES_H
#define HAVEN_SOLVER_NAMES_H

#include "base/text.h"

enum {
    NAMES_SHOWN = 4,
    NAMES_TEXT_SIZE = 240,
};

typedef struct {
    const char *name;
    const char *fips;
} CountyName;

/* A zeroed list is empty. It borrows the texts. */
typedef struct {
    CountyName first[NAMES_SHOWN];
    size_t count;
} NameList;

typedef struct {
    char text[NAMES_TEXT_SIZE];
} NamesText;

void name_list_add(NameList *list, const char *name, const char *fips);

/* "Adams (39001), Allen (39003), Ashland (39005), Athens (39009) and 2 more" */
NamesText name_list_text(const NameList *list);

/* A share as "37%", "4.2%" or "0.03%". */
Figure figure_percent(double share);

/* "1 facility", "1,200 facilities" */
Figure figure_counted(double count, const char *one, const char *many);

#endif
