/* Another solver, run on a model that Haven exported. It is charged the time that it reports for
 * solving, without reading the file, and its limit where it runs out. */
#ifndef HAVEN_BENCH_SOLVE_RIVAL_H
#define HAVEN_BENCH_SOLVE_RIVAL_H

#include "bench/solve/timing.h"

typedef enum {
    RIVAL_HIGHS,
    RIVAL_GLPSOL,
    RIVAL_COUNT
} Rival;

/* An MPS stream: `read` fills up to `size` bytes and returns how many, and 0 at the end. */
typedef struct {
    size_t (*read)(void *stream, char *buffer, size_t size);
    void *stream;
} ModelText;

const char *rival_name(Rival rival);

/* Reads the model to its end, and solves it on one thread to a relative `gap`. Ends the program
 * if the rival is not on the PATH. */
Timing rival_run(Rival rival, ModelText model, double gap, int limit_seconds);

/* Ends the program with `message` unless it holds. */
void require(bool holds, const char *message);

#endif
