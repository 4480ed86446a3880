#include "formats/exports/workbook.h"

#include "base/memory.h"
#include "formats/exports/dotted.h"
#include "formats/exports/tables.h"
#include "formats/exports/xlsx.h"
#include "formats/planning/request.h"

#include <string.h>

/* The sheets that follow these are a result's lists, where it has them. */
static const struct {
    const char *name;
    TableMaker *make;
} SHEETS[] = {
    {"summary", table_of_summary},
    {"counties", table_of_plan},
    {"trajectory", table_of_trajectories},
    {"settings", table_of_settings},
};

static const struct {
    const char *name;
    const char *path;
} LISTS[] = {
    {"programmes", "programmes"},
    {"groups", "groups"},
    {"limits", "limits"},
    {"amendment", "amendment.counties"},
};

static const struct {
    unsigned presets;
    const char *columns;
    const char *advice;
} READ_BACK[] = {
    {IN_EVERY_PRESET, "fips", "Names the county. One that is left out gets no money."},
    {IN_LIVES, "budget_0, budget_1, ...",
     "Dollars in each quarter. The county may spend a year's sum at any time in that year."},
    {IN_PAPERS_PROBLEM, "budget_0, budget_1, ...", "Dollars in each quarter."},
    {IN_EVERY_PRESET, "total_budget", "Dollars over the whole plan. Edit this or the quarters."},
    {IN_LIVES, "new_sites_...",
     "New sites of each programme. Empty a cell, and Haven chooses them within the county's "
     "money."},
    {IN_PAPERS_PROBLEM, "new_facilities, total_facilities", "Edit one of the two."},
    {IN_EVERY_PRESET, "job", "The plan whose settings score the file. Leave it as it is."},
    {IN_EVERY_PRESET, "all others", "Worked out by Haven. Leave them as they are."},
};

static void table_of_advice(const Case *exported, Tabular *table) {
    for (size_t i = 0; i < COUNT_OF(READ_BACK); i++) {
        bool applies = READ_BACK[i].presets & 1U << plan_request_preset(exported->request);
        bool is_there = exported->row == NULL || strcmp(READ_BACK[i].columns, "job") != 0;
        if (applies && is_there) {
            json_t *row = json_pack(
                "{ss ss}", "Columns of the sheet \"counties\"", READ_BACK[i].columns,
                "How they are read when you have Haven score this file", READ_BACK[i].advice);
            tabular_add_row(table, row);
            json_decref(row);
        }
    }
}

char *plan_to_xlsx(const Case *exported, size_t *size, Error *error) {
    Worksheet sheets[COUNT_OF(SHEETS) + COUNT_OF(LISTS) + 1];
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(SHEETS); i++) {
        sheets[count] = (Worksheet){SHEETS[i].name, tabular_new()};
        SHEETS[i].make(exported, &sheets[count++].table);
    }
    for (size_t i = 0; i < COUNT_OF(LISTS); i++) {
        const json_t *list = member_at(exported->result, LISTS[i].path);
        if (json_array_size(list) > 0) {
            sheets[count] = (Worksheet){LISTS[i].name, tabular_new()};
            tabular_add_rows(&sheets[count++].table, list);
        }
    }
    sheets[count] = (Worksheet){"how to edit", tabular_new()};
    table_of_advice(exported, &sheets[count++].table);

    char *bytes = worksheets_to_xlsx(sheets, count, size, error);
    for (size_t i = 0; i < count; i++) {
        tabular_free(&sheets[i].table);
    }
    return bytes;
}
