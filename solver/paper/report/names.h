/* solver/names.h, for callers that list a County. */
#ifndef HAVEN_SOLVER_PAPER_REPORT_NAMES_H
#define HAVEN_SOLVER_PAPER_REPORT_NAMES_H

#include "solver/names.h"
#include "solver/paper/problem.h"

typedef struct {
    const County *first[1];
    size_t count;
    NameList names;
} CountyList;

static inline void county_list_add(CountyList *list, const County *county) {
    list->first[0] = list->count++ == 0 ? county : list->first[0];
    name_list_add(&list->names, county->name, county->fips);
}

#define NameList CountyList
#define name_list_add county_list_add
#define name_list_text(list) name_list_text(&(list)->names)

#endif
