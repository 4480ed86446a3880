/* What a reader must know before relying on a fit. */
#ifndef HAVEN_MODEL_CAVEATS_H
#define HAVEN_MODEL_CAVEATS_H

#include "base/notes.h"
#include "model/fit_state.h"

void caveats_of_fit(const Fit *fit, Notes *warnings);

#endif
