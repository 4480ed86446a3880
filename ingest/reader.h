/* What a layout reads with: the sheet, what the user asked for, and somewhere to put records,
 * warnings and bad cells. Rows and columns are indices into the sheet. */
#ifndef HAVEN_INGEST_READER_H
#define HAVEN_INGEST_READER_H

#include "base/error.h"
#include "base/notes.h"
#include "ingest/grid/heading.h"
#include "ingest/import.h"
#include "region/places/places.h"

typedef struct Locator Locator;

typedef struct {
    const Sheet *sheet;
    size_t header;      /* the row of headings, or NOT_FOUND */
    const char *kind;   /* of the layout */
    const char *file;   /* the upload's name, or empty */
    const char *region; /* that the user asked for, or NULL */
    int year;           /* that the user asked for, or 0 */
    int years_pooled;   /* that the user gave, until the layout takes them into account; or 0 */
    bool own_table;     /* the user's own, whose every county belongs in the region asked for */
    size_t rows_read;   /* the layout counts each row of data that it takes */
    Arena *arena;       /* lasts as long as the import, as does the sheet's text */
    Notes *warnings;
    Error *error;
    Import *import;
    Locator *locator;
} Reader;

/* The column with the best of `names` in the row of headings, or NOT_FOUND. "year", "state" and
 * "fips" stand also for all that those go by, since agencies rename them. */
size_t reader_column(const Reader *reader, const char *names);

/* Refuses the whole file. REFUSE is the same as an expression that is false. */
__attribute__((format(printf, 3, 4))) void reader_refuse(Reader *reader, const char *code,
                                                         const char *format, ...);
#define REFUSE(...) (reader_refuse(__VA_ARGS__), false)

/* Adds a bad cell to the error. `column` may be NOT_FOUND. */
__attribute__((format(printf, 4, 5))) void reader_reject(Reader *reader, size_t row, size_t column,
                                                         const char *format, ...);

/* The same, for a message that goes on from the cell's text in quotation marks. */
__attribute__((format(printf, 4, 5))) void reject_quoted(Reader *reader, size_t row, size_t column,
                                                         const char *format, ...);

/* The same for a place in a JSON file that is no cell. */
void reader_reject_at(Reader *reader, const char *pointer, const char *message);

enum {
    QUOTED_SIZE = 64,
    MOST_SUPPRESSED_DEATHS = 9, /* CDC withholds counts under 10 */
};

typedef struct {
    char text[QUOTED_SIZE];
} Quoted;

/* A cell's text, cut short enough for a message. */
Quoted reader_quote(const Reader *reader, size_t row, size_t column);

/* A cell's text, without the apostrophe that exports put before what a spreadsheet would run as a
 * formula. */
const char *unguarded_text(const Sheet *sheet, size_t row, size_t column);

/* A lasting copy of `source`, with this upload's file, and its kind unless it has one. Make one for
 * a column or a year, not for each cell. */
const Source *reader_source(Reader *reader, Source source);

/* The cell as a value of `field`. It is missing where the cell is, and also where the cell is
 * unreadable or out of range, which is then rejected. */
Value reader_value(Reader *reader, size_t row, size_t column, const Field *field,
                   const Source *source);

/* The same for a cell in other units, such as thousands, by which it is multiplied. */
Value reader_scaled_value(Reader *reader, size_t row, size_t column, const Field *field,
                          double scale, const Source *source);

/* The cell's year, or 0 after rejecting it. */
int reader_year(Reader *reader, size_t row, size_t column);

/* Where a row says which place it is about. Any may be NOT_FOUND. */
typedef struct {
    size_t state;  /* a name, postal code or FIPS code; in an own table, any region's id */
    size_t fips;   /* all five digits or the county's three, with or without leading zeros */
    size_t county; /* a name, alone or with its state after a comma */
} PlaceColumns;

PlaceColumns place_columns(const Reader *reader, const char *state, const char *fips,
                           const char *county);

typedef struct {
    Batch *batch; /* of the region that it belongs to */
    const char *fips;
    const char *name; /* or NULL */
} RowCounty;

/* The county that a row is about, by its code or else by its name. False for a row to pass over:
 * a state's or nation's total, a note, a county outside the region asked for, or one that could
 * not be told, which is then rejected. */
bool reader_county(Reader *reader, size_t row, PlaceColumns columns, RowCounty *county);

/* Like reader_county(), but a code that the Census has retired gives the area's new code if it has
 * one, and is otherwise passed over with a warning. */
bool current_county(Reader *reader, size_t row, PlaceColumns columns, RowCounty *county);

/* Like reader_county(), for a county whose five-digit code the layout has worked out. `name` may be
 * NULL. */
bool reader_county_coded(Reader *reader, const char *fips, const char *name, RowCounty *county);

/* The batch for a state's own figures. NULL for no state, or if the user asked for another region.
 */
Batch *batch_of_state(Reader *reader, const UsState *state);

/* Shorthands for batch_add(). A missing value still adds its county, but not its year. */
void record_county(const RowCounty *county, CountyField field, Value value);
void record_series(Batch *batch, int year, SeriesField field, Value value);
void record_evidence(Batch *batch, const char *topic, const char *key, int year, Value value);

/* Kept only if the neighbour is another county of the same region. Does not add either county. */
void record_border(const RowCounty *county, const char *neighbour_fips);

/* A layout is one way that a kind of file arranges its cells. It recognises a sheet by its
 * content, and reads it into records through a Reader. */
enum {
    MOST_TELLING_HEADINGS = 4
};

typedef struct {
    const char *kind; /* as the API spells it. Several layouts may share one. */

    /* Goes on past a bad cell, so that the error lists them all. The import fails, and stores
     * nothing, if reader->error is set afterwards. */
    void (*read)(Reader *reader);

    /* A sheet is of this layout if a row near its top passes this test, where there is one, and has
     * a column for each list of names. */
    bool (*is_header)(const Sheet *sheet, size_t row);
    const char *headings[MOST_TELLING_HEADINGS];
} Layout;

#endif
