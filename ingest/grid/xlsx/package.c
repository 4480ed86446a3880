#include "ingest/grid/xlsx/xlsx.h"

#include <expat.h>

enum {
    CHUNK_BYTES = 256 * 1024,
    LONGEST_TAG = 4 * MEBIBYTE, /* expat scans an unfinished tag again with every chunk */
};

typedef struct {
    Package *package;
    const XmlVisitor *visitor;
    void *context;
    size_t depth;
    size_t unreported; /* bytes given to the parser since it last reported anything */
} Visit;

bool package_refuse(Package *package, const char *fault) {
    if (!error_is_set(package->error)) {
        error_describe(package->error, ERROR_MALFORMED, "damaged_file",
                       "The workbook cannot be read: %s. Open it in a spreadsheet, and save it "
                       "again as .xlsx or CSV.",
                       fault);
    }
    return false;
}

bool package_open(const char *bytes, size_t size, Package *package, Error *error) {
    *package = (Package){.error = error};
    zip_error_t fault;
    zip_error_init(&fault);
    zip_source_t *source = zip_source_buffer_create(bytes, size, 0, &fault);
    package->archive = source != NULL ? zip_open_from_source(source, ZIP_RDONLY, &fault) : NULL;
    zip_error_fini(&fault);
    if (package->archive == NULL) {
        zip_source_free(source);
        return package_refuse(package, "it is cut short, or was not sent as binary data");
    }
    return true;
}

bool package_has(const Package *package, const char *part) {
    return zip_name_locate(package->archive, part, ZIP_FL_NOCASE) >= 0;
}

static const char *without_prefix(const char *name) {
    const char *colon = strchr(name, ':');
    return colon != NULL ? colon + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name) {
    for (; attributes[0] != NULL; attributes += 2) {
        if (strcmp(without_prefix(attributes[0]), name) == 0) {
            return attributes[1];
        }
    }
    return "";
}

static bool goes_on(Visit *visit) {
    visit->unreported = 0;
    return !error_is_set(visit->package->error);
}

static void on_start(void *context, const char *name, const char **attributes) {
    Visit *visit = context;
    if (++visit->depth > GRID_MAX_NESTING && goes_on(visit)) {
        grid_refuse_size(visit->package->error, GRID_MAX_NESTING, "levels of nesting");
    }
    if (goes_on(visit)) {
        visit->visitor->start(visit->context, without_prefix(name), attributes);
    }
}

static void on_end(void *context, const char *name) {
    Visit *visit = context;
    visit->depth--;
    if (goes_on(visit) && visit->visitor->end != NULL) {
        visit->visitor->end(visit->context, without_prefix(name));
    }
}

static void on_text(void *context, const char *text, int length) {
    Visit *visit = context;
    if (goes_on(visit) && visit->visitor->text != NULL) {
        visit->visitor->text(visit->context, text, (size_t)length);
    }
}

/* No spreadsheet writes one, and its entities could expand without bound. */
static void on_doctype(void *context, const char *name, const char *system_id,
                       const char *public_id, int has_subset) {
    (void)name;
    (void)system_id;
    (void)public_id;
    (void)has_subset;
    package_refuse(((Visit *)context)->package, "it declares a document type");
}

static bool refuse_unpacked_size(Package *package) {
    return grid_refuse_size(package->error, (double)GRID_MAX_UNPACKED / MEBIBYTE,
                            "MiB once unpacked");
}

bool package_count(Package *package, size_t bytes) {
    package->unpacked += bytes;
    return package->unpacked <= GRID_MAX_UNPACKED || refuse_unpacked_size(package);
}

/* The archive may understate a part's size, so the bytes are counted as they come. */
static bool parse_entry(zip_file_t *entry, XML_Parser parser, Visit *visit) {
    Package *package = visit->package;
    for (zip_int64_t length = 1; length > 0;) {
        void *buffer = XML_GetBuffer(parser, CHUNK_BYTES);
        length = buffer != NULL ? zip_fread(entry, buffer, CHUNK_BYTES) : -1;
        if (length < 0) {
            return package_refuse(package, "part of it is damaged");
        }
        visit->unreported += (size_t)length;
        if (!package_count(package, (size_t)length)) {
            return false;
        }
        if (XML_ParseBuffer(parser, (int)length, length == 0) != XML_STATUS_OK ||
            visit->unreported > LONGEST_TAG || error_is_set(package->error)) {
            return package_refuse(package, "its XML is damaged");
        }
    }
    return true;
}

bool package_read(Package *package, const char *part, const XmlVisitor *visitor, void *context) {
    zip_stat_t facts;
    if (zip_stat(package->archive, part, ZIP_FL_NOCASE, &facts) != 0) {
        return package_refuse(package, "one of its parts is missing");
    }
    if (facts.size > GRID_MAX_UNPACKED - package->unpacked) {
        return refuse_unpacked_size(package);
    }
    zip_file_t *entry = zip_fopen_index(package->archive, facts.index, 0);
    if (entry == NULL) {
        return package_refuse(package, "it has a password, or is damaged");
    }
    Visit visit = {.package = package, .visitor = visitor, .context = context};
    XML_Parser parser = XML_ParserCreate(NULL);
    XML_SetUserData(parser, &visit);
    XML_SetElementHandler(parser, on_start, on_end);
    XML_SetCharacterDataHandler(parser, on_text);
    XML_SetStartDoctypeDeclHandler(parser, on_doctype);
    bool parsed = parse_entry(entry, parser, &visit);
    XML_ParserFree(parser);
    zip_fclose(entry);
    return parsed;
}
