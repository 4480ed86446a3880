/* A workbook is a zip archive of XML parts. Each is unpacked and parsed as a stream. */
#ifndef HAVEN_INGEST_GRID_XLSX_PACKAGE_H
#define HAVEN_INGEST_GRID_XLSX_PACKAGE_H

#include "base/error.h"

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

/* `bytes` must outlast the package. Close it whatever the outcome. */
bool package_open(const char *bytes, size_t size, Package *package, Error *error);
void package_close(Package *package);

bool package_has(const Package *package, const char *part);
bool package_read(Package *package, const char *part, const XmlVisitor *visitor, void *context);

/* Counts bytes as unpacked, and fails past the limit. */
bool package_count(Package *package, size_t bytes);

/* Always false. */
bool package_refuse(Package *package, const char *fault);

/* Empty where the element lacks it. */
const char *xml_attribute(const char **attributes, const char *name);

#endif
