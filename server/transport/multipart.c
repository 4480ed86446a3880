#include "server/transport/multipart.h"

#include <string.h>
#include <strings.h>

enum {
    PARSER_BYTES = 1 << 16,
    MOST_FIELDS = 32,
    LONGEST_FIELD = 1024,
};

typedef struct {
    Request *request;
    Error *error;
    Buffer file;
    bool has_file;
} Form;

static const char *without_folders(const char *path) {
    for (const char *at = path; *at != '\0'; at++) {
        if (*at == '/' || *at == '\\') {
            path = at + 1;
        }
    }
    return path;
}

static const char *copy_or_null(Arena *arena, const char *text) {
    return text != NULL ? text_from_client(arena, text, strlen(text)) : NULL;
}

static bool start_file(Form *form, const char *filename, const char *content_type) {
    if (form->file.size > 0) {
        return FAIL(form->error, ERROR_INVALID, "several_files",
                    "The form holds more than one file. Send each in a request of its own.");
    }
    Request *request = form->request;
    request->body.filename =
        copy_or_null(&request->arena, filename != NULL ? without_folders(filename) : NULL);
    request->body.content_type = copy_or_null(&request->arena, content_type);
    form->has_file = true;
    return true;
}

/* The parser may hand over even a short value in pieces. */
static bool add_to_field(Form *form, const char *name, const char *piece, uint64_t offset,
                         size_t size) {
    Request *request = form->request;
    Parameters *query = &request->query;
    if (offset + size > LONGEST_FIELD || query->count > MOST_FIELDS) {
        return FAIL(form->error, ERROR_INVALID, "invalid_request",
                    "The form's field \"%s\" is too long, or one too many. Send a file as a file: "
                    "curl -F file=@counties.csv",
                    name);
    }
    const char *start = offset > 0 ? query->items[--query->count].value : "";
    parameters_add(query, &request->arena, name,
                   arena_format(&request->arena, "%s%.*s", start, (int)size, piece));
    return true;
}

static enum MHD_Result take_piece(void *context, enum MHD_ValueKind kind, const char *name,
                                  const char *filename, const char *content_type,
                                  const char *encoding, const char *piece, uint64_t offset,
                                  size_t size) {
    (void)kind;
    (void)encoding;
    Form *form = context;
    if (filename == NULL && name != NULL && strcmp(name, "file") != 0) {
        return size == 0 || add_to_field(form, name, piece, offset, size) ? MHD_YES : MHD_NO;
    }
    if (offset == 0 && !start_file(form, filename, content_type)) {
        return MHD_NO;
    }
    buffer_add(&form->file, piece, size);
    return MHD_YES;
}

static bool parse_form(struct MHD_Connection *connection, const Buffer *received, Form *form) {
    struct MHD_PostProcessor *parser =
        MHD_create_post_processor(connection, PARSER_BYTES, take_piece, form);
    bool parsed =
        parser != NULL && MHD_post_process(parser, received->bytes, received->size) == MHD_YES;
    parsed = MHD_destroy_post_processor(parser) == MHD_YES && parsed;
    if (error_is_set(form->error)) {
        return false;
    }
    if (!parsed) {
        return FAIL(form->error, ERROR_MALFORMED, "malformed_multipart",
                    "The multipart body is cut short, or lacks the boundary of its Content-Type.");
    }
    return form->has_file || FAIL(form->error, ERROR_INVALID, "no_file",
                                  "The form holds no file. With curl: -F file=@counties.csv");
}

bool multipart_unpack(struct MHD_Connection *connection, Buffer *received, Request *request,
                      Error *error) {
    const char *multipart = MHD_HTTP_POST_ENCODING_MULTIPART_FORMDATA;
    const char *type = request_header(request, "Content-Type");
    request->body.content_type = type;
    bool unpacked = true;
    if (received->size > 0 && type != NULL &&
        strncasecmp(type, multipart, strlen(multipart)) == 0) {
        Form form = {.request = request, .error = error};
        unpacked = parse_form(connection, received, &form);
        buffer_free(received);
        *received = form.file;
    }
    request->body.bytes = received->bytes != NULL ? received->bytes : "";
    request->body.size = received->size;
    return unpacked;
}
