/* A plan under the paper's model as JSON. */
#ifndef HAVEN_FORMATS_PAPER_RESULT_H
#define HAVEN_FORMATS_PAPER_RESULT_H

#include "formats/planning/result.h"
#include "plan/paper/result.h"

/* `parts` is a set of ResultPart. */
json_t *paper_result_to_json(const PaperResult *result, unsigned parts);

#endif
