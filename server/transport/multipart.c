/* RFC 7578, read by GMime. The HTTP library's own reader refuses forms that .NET sends. */
#include "server/transport/request.h"

#include <gmime/gmime.h>
#include <string.h>
#include <strings.h>

enum {
    LONGEST_FIELD = 1024,
    /* GMime makes an object of every part, header and parameter, without limit. So it is shown
     * only this much of each end of a body: what lies between can only be the file's content. */
    END_BYTES = 32 * 1024,
};

typedef struct {
    Request *request;
    const Buffer *received;
    gint64 start;  /* of the body, in what GMime is shown */
    size_t unseen; /* bytes between the two ends */
    bool is_malformed;
    const char *file; /* NULL until there is one */
    size_t file_size;
} Form;

static void note_warning(gint64 offset, GMimeParserWarning warning, const gchar *item, void *form) {
    (void)offset;
    (void)item;
    if (warning == GMIME_WARN_MALFORMED_MULTIPART || warning == GMIME_WARN_TRUNCATED_MESSAGE) {
        ((Form *)form)->is_malformed = true;
    }
}

static GMimeObject *parse(Form *form, const char *type) {
    const Buffer *body = form->received;
    size_t first = form->unseen > 0 ? END_BYTES : body->size;
    size_t resumed = first + form->unseen;
    GMimeStream *stream = g_mime_stream_mem_new();
    g_mime_stream_printf(stream, "Content-Type: %s\r\n\r\n", type);
    form->start = g_mime_stream_tell(stream);
    g_mime_stream_write(stream, body->bytes, first);
    g_mime_stream_write(stream, body->bytes + resumed, body->size - resumed);
    g_mime_stream_reset(stream);

    GMimeParserOptions *options = g_mime_parser_options_new();
    g_mime_parser_options_set_warning_callback(options, note_warning, form);
    GMimeParser *parser = g_mime_parser_new_with_stream(stream);
    GMimeObject *parsed = g_mime_parser_construct_part(parser, options);
    g_object_unref(parser);
    g_object_unref(stream);
    g_mime_parser_options_free(options);
    return parsed;
}

/* From a place in what GMime was shown to that place in the body. */
static const char *in_body(const Form *form, gint64 position) {
    size_t offset = (size_t)(position - form->start);
    return form->received->bytes + offset + (offset > END_BYTES ? form->unseen : 0);
}

/* NULL if the part lacks it. Some clients send a Windows path as it is, so a backslash escapes
 * only a quote, and is otherwise read as a slash. */
static const char *parameter_of(GMimeObject *part, const char *name, Arena *arena) {
    const char *given = g_mime_object_get_header(part, "Content-Disposition");
    char *header = arena_format(arena, "%s", given != NULL ? given : "");
    for (char *at = strchr(header, '\\'); at != NULL; at = strchr(at + 1, '\\')) {
        *at = at[1] == '"' ? '\\' : '/';
    }
    GMimeContentDisposition *disposition = g_mime_content_disposition_parse(NULL, header);
    const char *value = g_mime_content_disposition_get_parameter(disposition, name);
    value = value != NULL ? text_from_client(arena, value, strlen(value)) : NULL;
    g_object_unref(disposition);
    return value;
}

static bool take_field(Request *request, const char *name, const char *value, size_t size,
                       Error *error) {
    if (size > LONGEST_FIELD) {
        return FAIL(error, ERROR_INVALID, "invalid_request",
                    "The form's field \"%s\" is too long. Send a file as a file: "
                    "curl -F file=@counties.csv",
                    name);
    }
    if (size > 0) {
        parameters_add(&request->query, &request->arena, name,
                       text_from_client(&request->arena, value, size));
    }
    return true;
}

static bool refuse_several_files(Error *error) {
    return FAIL(error, ERROR_INVALID, "several_files",
                "The form holds more than one file, or far too many fields. Send each file in a "
                "request of its own.");
}

static bool take_part(Form *form, GMimeObject *part, Error *error) {
    Request *request = form->request;
    if (!GMIME_IS_PART(part) || g_mime_part_get_content(GMIME_PART(part)) == NULL) {
        return true;
    }
    GMimeStream *content = g_mime_part_get_content(GMIME_PART(part))->stream;
    const char *bytes = in_body(form, content->bound_start);
    size_t size = (size_t)(in_body(form, content->bound_end) - bytes);
    const char *name = parameter_of(part, "name", &request->arena);
    const char *path = parameter_of(part, "filename", &request->arena);
    if (path == NULL && name != NULL && strcmp(name, "file") != 0) {
        return take_field(request, name, bytes, size, error);
    }
    /* A browser sends an empty part for an input in which no file was chosen. */
    if (form->file_size > 0) {
        return size == 0 || refuse_several_files(error);
    }
    form->file = bytes;
    form->file_size = size;
    const char *slash = path != NULL ? strrchr(path, '/') : NULL;
    request->body.filename = slash != NULL ? slash + 1 : path;
    return true;
}

static bool has_unseen_part(const Form *form, const char *boundary) {
    const char *delimiter = arena_format(&form->request->arena, "\n--%s", boundary);
    size_t length = MIN(strlen(delimiter), END_BYTES);
    const char *from = form->received->bytes + END_BYTES - length;
    return memmem(from, form->unseen + 2 * length, delimiter, length) != NULL;
}

static bool take_parts(Form *form, GMimeObject *parsed, Error *error) {
    const char *boundary = GMIME_IS_MULTIPART(parsed)
                               ? g_mime_object_get_content_type_parameter(parsed, "boundary")
                               : NULL;
    if (boundary == NULL || form->is_malformed) {
        return FAIL(error, ERROR_MALFORMED, "malformed_multipart",
                    "The multipart body is cut short, or lacks the boundary of its Content-Type.");
    }
    if (form->unseen > 0 && has_unseen_part(form, boundary)) {
        return refuse_several_files(error);
    }
    for (int i = 0; i < g_mime_multipart_get_count(GMIME_MULTIPART(parsed)); i++) {
        if (!take_part(form, g_mime_multipart_get_part(GMIME_MULTIPART(parsed), i), error)) {
            return false;
        }
    }
    return form->file != NULL || FAIL(error, ERROR_INVALID, "no_file",
                                      "The form holds no file. With curl: -F file=@counties.csv");
}

bool multipart_unpack(Buffer *received, Request *request, Error *error) {
    static const char FORM[] = "multipart/form-data";
    const char *type = request_header(request, "Content-Type");
    request->body = (Body){received->bytes != NULL ? received->bytes : "", received->size, NULL};
    if (received->size == 0 || type == NULL || strncasecmp(type, FORM, strlen(FORM)) != 0) {
        return true;
    }
    size_t shown = MIN(received->size, (size_t)2 * END_BYTES);
    Form form = {.request = request, .received = received, .unseen = received->size - shown};
    GMimeObject *parsed = parse(&form, type);
    bool taken = take_parts(&form, parsed, error);
    g_clear_object(&parsed);
    if (taken) {
        request->body.size = received->size = form.file_size;
        memmove(received->bytes, form.file, form.file_size);
        received->bytes[form.file_size] = '\0';
    }
    return taken;
}
