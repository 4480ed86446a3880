/* Finds a workbook's tabs and the parts that they depend on. */
#include "ingest/grid/xlsx/xlsx.h"

static const char PACKAGE_RELATIONSHIPS[] = "_rels/.rels";
static const char USUAL_WORKBOOK_PART[] = "xl/workbook.xml";

typedef struct {
    const char *name;
    const char *relationship;
    const char *part; /* NULL for a tab that holds a chart */
} Tab;

typedef struct {
    Package package;
    Arena arena;
    const char *main_part;
    const char *folder; /* that relative targets start from, with its slash */
    Tab tabs[GRID_MAX_SHEETS];
    size_t tab_count;
    const char *strings_part; /* or NULL */
    const char *styles_part;
    WorkbookParts parts;
} Workbook;

static const char *copy_attribute(Workbook *workbook, const char **attributes, const char *name) {
    return arena_format(&workbook->arena, "%s", xml_attribute(attributes, name));
}

static bool is_flagged(const char **attributes, const char *name) {
    const char *flag = xml_attribute(attributes, name);
    return strcmp(flag, "1") == 0 || strcmp(flag, "true") == 0;
}

static void on_workbook_element(void *context, const char *name, const char **attributes) {
    Workbook *workbook = context;
    if (strcmp(name, "workbookPr") == 0) {
        workbook->parts.styles.counts_from_1904 |= is_flagged(attributes, "date1904");
    } else if (strcmp(name, "calcPr") == 0) {
        workbook->parts.awaits_calculation = is_flagged(attributes, "fullCalcOnLoad");
    }
    if (strcmp(name, "sheet") != 0 ||
        strcasestr(xml_attribute(attributes, "state"), "hidden") != NULL) {
        return;
    }
    if (workbook->tab_count == GRID_MAX_SHEETS) {
        grid_refuse_size(workbook->package.error, GRID_MAX_SHEETS, "sheets");
        return;
    }
    workbook->tabs[workbook->tab_count++] = (Tab){
        .name = copy_attribute(workbook, attributes, "name"),
        .relationship = copy_attribute(workbook, attributes, "id"),
    };
}

static const char *target_part(Workbook *workbook, const char **attributes) {
    const char *target = xml_attribute(attributes, "Target");
    return target[0] == '/' ? arena_format(&workbook->arena, "%s", target + 1)
                            : arena_format(&workbook->arena, "%s%s", workbook->folder, target);
}

static void on_relationship(void *context, const char *name, const char **attributes) {
    Workbook *workbook = context;
    const char *type = strrchr(xml_attribute(attributes, "Type"), '/');
    if (strcmp(name, "Relationship") != 0 || type == NULL) {
        return;
    }
    if (strcmp(type, "/officeDocument") == 0) {
        workbook->main_part = target_part(workbook, attributes);
    } else if (strcmp(type, "/sharedStrings") == 0) {
        workbook->strings_part = target_part(workbook, attributes);
    } else if (strcmp(type, "/styles") == 0) {
        workbook->styles_part = target_part(workbook, attributes);
    } else if (strcmp(type, "/worksheet") == 0) {
        const char *id = xml_attribute(attributes, "Id");
        for (size_t i = 0; i < workbook->tab_count; i++) {
            Tab *tab = &workbook->tabs[i];
            if (tab->part == NULL && strcmp(tab->relationship, id) == 0) {
                tab->part = target_part(workbook, attributes);
            }
        }
    }
}

static const XmlVisitor RELATIONSHIPS = {.start = on_relationship};

/* A document or a presentation has a main part too. */
static bool find_main_part(Workbook *workbook) {
    Package *package = &workbook->package;
    if (package_has(package, PACKAGE_RELATIONSHIPS) &&
        !package_read(package, PACKAGE_RELATIONSHIPS, &RELATIONSHIPS, workbook)) {
        return false;
    }
    const char *part = workbook->main_part;
    if (package_has(package, part) && strcasestr(part, ".xml") != NULL &&
        !package_has(package, "word/document.xml") &&
        !package_has(package, "ppt/presentation.xml")) {
        return true;
    }
    bool is_other_spreadsheet =
        package_has(package, "content.xml") || package_has(package, "xl/workbook.bin");
    return FAIL(package->error, ERROR_INVALID, "unsupported_file", "%s",
                is_other_spreadsheet
                    ? "This spreadsheet is not in the xlsx format. Save it as .xlsx or CSV."
                    : "This is a zip archive, not a workbook. Unpack it, and send its files one "
                      "at a time.");
}

static bool has_part(const Workbook *workbook, const char *part) {
    return part != NULL && package_has(&workbook->package, part);
}

static bool read_contents(Workbook *workbook) {
    static const XmlVisitor TABS = {.start = on_workbook_element};
    Package *package = &workbook->package;
    const char *part = workbook->main_part;
    const char *name = strrchr(part, '/') != NULL ? strrchr(part, '/') + 1 : part;
    workbook->folder = arena_text(&workbook->arena, part, (size_t)(name - part));
    const char *relationships =
        arena_format(&workbook->arena, "%s_rels/%s.rels", workbook->folder, name);
    return package_read(package, part, &TABS, workbook) &&
           package_read(package, relationships, &RELATIONSHIPS, workbook) &&
           (!has_part(workbook, workbook->strings_part) ||
            worksheet_read(package, workbook->strings_part, &workbook->parts, NULL)) &&
           (!has_part(workbook, workbook->styles_part) ||
            styles_read(package, workbook->styles_part, &workbook->parts.styles));
}

static bool read_tabs(Workbook *workbook, GridFile *file, Error *error) {
    for (size_t i = 0; i < workbook->tab_count; i++) {
        const Tab *tab = &workbook->tabs[i];
        if (tab->part != NULL &&
            (grid_add_sheet(file, tab->name, error) == NULL ||
             !worksheet_read(&workbook->package, tab->part, &workbook->parts, file))) {
            return false;
        }
    }
    return true;
}

bool workbook_read(const char *bytes, size_t size, GridFile *file, Error *error) {
    Workbook workbook = {.main_part = USUAL_WORKBOOK_PART, .folder = ""};
    if (!package_open(bytes, size, &workbook.package, error)) {
        return false;
    }
    bool read =
        find_main_part(&workbook) && read_contents(&workbook) && read_tabs(&workbook, file, error);
    zip_discard(workbook.package.archive);
    free(workbook.parts.strings.bytes);
    free(workbook.parts.string_ends);
    free(workbook.parts.styles.of_style);
    arena_free(&workbook.arena);
    return read;
}
