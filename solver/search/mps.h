/* A minimisation as a file in free MPS format, made as it is read.
 *
 * A model comes in parts, such as counties, and only one part's text is held at a time. Each part
 * is described once for each section of the file, and the writer keeps what that section needs. */
#ifndef HAVEN_SOLVER_SEARCH_MPS_H
#define HAVEN_SOLVER_SEARCH_MPS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct Mps Mps;

typedef struct {
    const char *comment; /* whole lines that start with "* " */
    double constant;     /* of the objective */
    size_t part_count;
    /* Calls mps_row(), mps_column() and mps_entry(), the same way each time. */
    void (*describe)(Mps *mps, void *context, size_t part);
    void (*release)(void *context); /* called by mps_close() */
    void *context;
} MpsModel;

typedef struct {
    double cost;
    double least; /* or -INFINITY */
    double most;  /* or INFINITY */
    bool is_integer;
} MpsColumn;

Mps *mps_open(MpsModel model);

/* Fills up to `size` bytes, and returns how many. 0 is the end. */
size_t mps_read(Mps *mps, char *buffer, size_t size);

void mps_close(Mps *mps);

/* Names are formats, of one word and under 80 bytes. A row may be unbounded on either side. */
__attribute__((format(printf, 4, 5))) void mps_row(Mps *mps, double least, double most,
                                                   const char *name, ...);

__attribute__((format(printf, 3, 4))) void mps_column(Mps *mps, MpsColumn column, const char *name,
                                                      ...);

/* The last column's coefficient in a row of any part. A zero is left out. */
__attribute__((format(printf, 3, 4))) void mps_entry(Mps *mps, double value, const char *row, ...);

#endif
