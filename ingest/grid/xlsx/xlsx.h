/* A workbook is a zip archive of XML parts. Each is unpacked and parsed as a stream. */
#ifndef HAVEN_INGEST_GRID_XLSX_XLSX_H
#define HAVEN_INGEST_GRID_XLSX_XLSX_H

#include "ingest/grid/building.h"

#include <zip.h>

typedef struct {
    zip_t *archive;
    size_t unpacked; /* bytes so far, of all the parts read */
    Error *error;    /* a visitor that sets it stops the reading */
} Package;

/* Names come without their namespace's prefix. `end` and `text` may be NULL. */
typedef struct {
    void (*start)(void *context, const char *name, const char **attributes);
    void (*end)(void *context, const char *name);
    void (*text)(void *context, const char *text, size_t length);
} XmlVisitor;

/* `bytes` must outlast the package. Once it is open, zip_discard() its archive. */
bool package_open(const char *bytes, size_t size, Package *package, Error *error);

bool package_has(const Package *package, const char *part);
bool package_read(Package *package, const char *part, const XmlVisitor *visitor, void *context);

/* Counts bytes as unpacked, and fails past the limit. */
bool package_count(Package *package, size_t bytes);

/* Always false. */
bool package_refuse(Package *package, const char *fault);

/* Empty where the element lacks it. */
const char *xml_attribute(const char **attributes, const char *name);

/* A workbook stores 75% as 0.75 and a date as a count of days. Only a cell's style tells. */
typedef enum {
    SHOWN_PLAIN,
    SHOWN_PERCENT,
    SHOWN_DATE,
} Shown;

typedef struct {
    Shown *of_style; /* release it with free() */
    size_t count;
    size_t capacity;
    bool counts_from_1904;
} Styles;

bool styles_read(Package *package, const char *part, Styles *styles);

/* "75%" or "2019-12-31" for a stored number, or empty where the style shows it as it is. */
Figure styles_show(const Styles *styles, size_t style, const char *stored);

/* What a workbook's tabs share. */
typedef struct {
    Gathered strings; /* each text is stored once, and cells refer to it by number */
    uint32_t *string_ends;
    size_t string_count;
    size_t string_capacity;
    Styles styles;
    bool awaits_calculation; /* its writer asks that every formula be worked out on opening */
} WorkbookParts;

/* Fills the file's last sheet from a tab, or else `parts` from the part that has the strings. A
 * formula gives the value that it had when it was saved. */
bool worksheet_read(Package *package, const char *part, WorkbookParts *parts, GridFile *file);

#endif
