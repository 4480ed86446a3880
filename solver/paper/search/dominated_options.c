#include "solver/paper/search/dominated_options.h"

#include <math.h>

static const double DROP_MARGIN = 1e-11; /* relative; for rounding */

size_t find_drops(const Search *search, const Span *domain, const RowPrices *prices, double bound,
                  Restriction *dropped) {
    double cost = search->result.cost;
    double slack = fmax(cost - bound, 0) + DROP_MARGIN * fabs(cost);
    size_t count = 0;
    Pricer pricer;
    pricer_start(&pricer, search->rows, prices);
    for (size_t i = 0; !isinf(slack) && i < search->problem->county_count; i++) {
        if (domain[i].least == domain[i].most) {
            continue;
        }
        Choice best;
        pricer_select(&pricer, i);
        pricer_choose(&pricer, domain[i], search->master->blocks[i].key->proposal.facilities,
                      &best);
        Span kept = pricer_narrow(&pricer, domain[i], best.value + slack);
        if (kept.least > domain[i].least || kept.most < domain[i].most) {
            dropped[count++] = (Restriction){.index = i, .within = kept};
        }
    }
    return count;
}
