#include "formats/exports/tables.h"

#include "base/memory.h"
#include "formats/exports/dotted.h"
#include "formats/exports/xlsx.h"
#include "formats/planning/request.h"

#include <stdlib.h>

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

static void add_advice(Tabular *table, const char *columns, const char *advice) {
    json_t *row = json_pack("{ss ss}", "Columns of the sheet \"counties\"", columns,
                            "How they are read when you have Haven score this file", advice);
    tabular_add_row(table, row);
    json_decref(row);
}

static void table_of_advice(const Case *exported, Tabular *table) {
    add_advice(table, "fips", "Names the county. One that is left out gets no money.");
    for (const WorkbookEntry *own = plan_model_of(exported->request)->advice; own->name != NULL;
         own++) {
        add_advice(table, own->name, own->text);
    }
    if (exported->row == NULL) {
        add_advice(table, "job", "The plan whose settings score the file. Leave it as it is.");
    }
    add_advice(table, "all others", "Worked out by Haven. Leave them as they are.");
}

char *plan_to_xlsx(const Case *exported, size_t *size, Error *error) {
    const WorkbookEntry *lists = plan_model_of(exported->request)->sheets;
    size_t list_count = 0;
    while (lists[list_count].name != NULL) {
        list_count++;
    }
    Worksheet *sheets = allocate(COUNT_OF(SHEETS) + list_count + 1, sizeof *sheets);
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(SHEETS); i++) {
        sheets[count] = (Worksheet){SHEETS[i].name, tabular_new()};
        SHEETS[i].make(exported, &sheets[count++].table);
    }
    for (size_t i = 0; i < list_count; i++) {
        const json_t *list = member_at(exported->result, lists[i].text);
        if (json_array_size(list) > 0) {
            sheets[count] = (Worksheet){lists[i].name, tabular_new()};
            tabular_add_rows(&sheets[count++].table, list);
        }
    }
    sheets[count] = (Worksheet){"how to edit", tabular_new()};
    table_of_advice(exported, &sheets[count++].table);

    char *bytes = worksheets_to_xlsx(sheets, count, size, error);
    for (size_t i = 0; i < count; i++) {
        tabular_free(&sheets[i].table);
    }
    free(sheets);
    return bytes;
}
