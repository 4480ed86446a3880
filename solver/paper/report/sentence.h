/* The answer to "why not my county?", in plain words. */
#ifndef HAVEN_SOLVER_PAPER_REPORT_SENTENCE_H
#define HAVEN_SOLVER_PAPER_REPORT_SENTENCE_H

#include "solver/paper/report/reasons.h"

enum {
    SENTENCE_SIZE = 1536
};

typedef struct {
    char text[SENTENCE_SIZE];
} Sentence;

/* What the county gets, and why not more. Of a plan that is not optimal it says only what the
 * rules themselves decide. */
Sentence county_sentence(const Standings *standings, const Reasons *reasons);

#endif
