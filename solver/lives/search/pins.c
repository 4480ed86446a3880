#include "solver/lives/search/pins.h"

#include "base/memory.h"
#include "solver/lives/search/shelf.h"

#include <math.h>
#include <stdlib.h>

/* At the root a pin is changed if it has this share of the largest regret. Further down, prices
 * can be far from those of any good plan, so only the worst pin is changed, and only widened. */
static const double LARGE_REGRET = 0.3;

enum {
    FEWEST_PARTS = 3,
    PART_NODES = 1000,
    MOVES = 1, /* of a pin, before it is widened instead */
};

/* What a search of one part gave. */
typedef struct {
    double bound;
    const SiteBox *boxes; /* of just its plan's sites, or NULL if it found none */
} Verdict;

Pinning lives_pinning_new(Generation *generation, Found (*search)(Model *, const Quest *),
                          Quest quest) {
    const Model *model = generation->pool.model;
    Pinning pinning = {.generation = generation, .search = search, .quest = quest};
    pinning.parts = lives_find_parts(model, &pinning.arena);
    if (pinning.parts.count < FEWEST_PARTS) {
        pinning.parts.count = 0;
    } else {
        pinning.boxes = ARENA_NEW(&pinning.arena, SiteBox, model->area_count);
    }
    return pinning;
}

void lives_pinning_free(Pinning *pinning) {
    arena_free(&pinning->arena);
}

void lives_apply_pins(Pinning *pinning, const Pin *pins) {
    for (size_t n = 0; n < pinning->parts.count; n++) {
        Pool *pool = &pinning->generation->pool;
        const Part *part = &pinning->parts.items[n];
        for (size_t member = 0; member < part->county_count; member++) {
            SiteBox *box = &pool->shelves[part->counties[member]].box;
            pinning->boxes[part->counties[member]] = *box;
            if (pins == NULL || pins[n].boxes == NULL) {
                continue;
            }
            const SiteBox *pin = &pins[n].boxes[member];
            for (size_t t = 0; t < pool->model->programme_count; t++) {
                box->least[t] = (int)greater(box->least[t], pin->least[t]);
                box->most[t] = (int)lesser(box->most[t], pin->most[t]);
            }
        }
    }
}

static const SiteBox *boxes_of(Pinning *pinning, const Model *model, const Choice *choices) {
    SiteBox *boxes = ARENA_NEW(&pinning->arena, SiteBox, model->area_count);
    for (size_t i = 0; i < model->area_count; i++) {
        for (size_t t = 0; t < model->programme_count; t++) {
            boxes[i].least[t] = choices[i].sites[t];
            boxes[i].most[t] = choices[i].sites[t];
        }
    }
    return boxes;
}

static Verdict search_part(Pinning *pinning, const Part *part, double to_beat, double tolerance) {
    const Generation *generation = pinning->generation;
    Model model = lives_part_model(&generation->pool, part, pinning->boxes, generation->centre);
    double *prices = ARENA_NEW(&model.arena, double, part->row_count);
    for (size_t r = 0; r < part->row_count; r++) {
        prices[r] = generation->centre[part->rows[r]];
    }
    Errand errand = {to_beat, tolerance, prices, PART_NODES};
    Quest quest = pinning->quest;
    quest.errand = &errand;
    Found found = pinning->search(&model, &quest);
    Verdict verdict = {.bound = found.bound};
    if (found.objective < to_beat) {
        verdict.boxes = boxes_of(pinning, &model, found.choices);
    }
    lives_model_free(&model);
    return verdict;
}

static bool needs_pin(const Generation *generation, const Part *part) {
    bool binds = false;
    for (size_t r = 0; r < part->row_count; r++) {
        binds |= generation->centre[part->rows[r]] != 0;
    }
    for (size_t member = 0; binds && member < part->county_count; member++) {
        if (shelf_is_split(&generation->pool.shelves[part->counties[member]])) {
            return true;
        }
    }
    return false;
}

static Pin *copy_of(Pinning *pinning, const Pin *pins) {
    return pins == NULL ? ARENA_NEW(&pinning->arena, Pin, pinning->parts.count)
                        : arena_copy(&pinning->arena, pins, pinning->parts.count, sizeof(Pin));
}

const Pin *lives_add_pins(Pinning *pinning, const Pin *pins, double tolerance, bool *is_hopeless) {
    Pin *added = NULL;
    for (size_t n = 0; n < pinning->parts.count && !*is_hopeless; n++) {
        const Part *part = &pinning->parts.items[n];
        if ((pins == NULL || pins[n].changes == 0) && needs_pin(pinning->generation, part)) {
            Verdict verdict =
                search_part(pinning, part, INFINITY, tolerance / (double)pinning->parts.count);
            added = added != NULL ? added : copy_of(pinning, pins);
            added[n] = (Pin){verdict.boxes, 1};
            *is_hopeless = verdict.bound == INFINITY;
        }
    }
    return added != NULL ? added : pins;
}

/* What the part adds to the node's bound under its pin. */
static double pinned_value(const Generation *generation, const Part *part) {
    double value = 0;
    for (size_t member = 0; member < part->county_count; member++) {
        value += generation->county_bounds[part->counties[member]];
    }
    for (size_t r = 0; r < part->row_count; r++) {
        size_t row = part->rows[r];
        value -= bounds_worth(generation->pool.bounds[row], generation->centre[row]);
    }
    return value;
}

/* A pin that gives no better sites, or none outside itself, is taken out for good. */
static Pin changed_pin(Pinning *pinning, const Part *part, Pin pin, const SiteBox *better,
                       bool is_root) {
    if (better == NULL || (is_root && pin.changes <= MOVES)) {
        return (Pin){better, pin.changes + 1};
    }
    SiteBox *boxes = arena_copy(&pinning->arena, pin.boxes, part->county_count, sizeof(SiteBox));
    bool grows = false;
    for (size_t member = 0; member < part->county_count; member++) {
        SiteBox *box = &boxes[member];
        for (size_t t = 0; t < LIVES_MAX_PROGRAMMES; t++) {
            int sites = better[member].least[t];
            grows |= sites < box->least[t] || sites > box->most[t];
            box->least[t] = (int)lesser(box->least[t], sites);
            box->most[t] = (int)greater(box->most[t], sites);
        }
    }
    return (Pin){grows ? boxes : NULL, pin.changes + 1};
}

double lives_review_pins(Pinning *pinning, const Pin **pins, double tolerance, bool is_root) {
    const Parts *parts = &pinning->parts;
    Verdict *verdicts = allocate(parts->count, sizeof(Verdict));
    double *regrets = allocate(parts->count, sizeof(double));
    double left = 0;
    for (size_t n = 0; n < parts->count; n++) {
        left += (*pins)[n].boxes != NULL;
    }
    double share = tolerance / (left + 1);
    double sum = 0;
    double largest = 0;
    for (size_t n = 0; n < parts->count; n++) {
        if ((*pins)[n].boxes != NULL) {
            double value = pinned_value(pinning->generation, &parts->items[n]);
            double allowed = greater(share, (tolerance - sum) / (1 + left--));
            verdicts[n] = search_part(pinning, &parts->items[n], value, allowed);
            regrets[n] = greater(0, value - verdicts[n].bound);
            sum += regrets[n];
            largest = greater(largest, regrets[n]);
        }
    }
    if (sum > tolerance) {
        Pin *changed = copy_of(pinning, *pins);
        for (size_t n = 0; n < parts->count; n++) {
            if (regrets[n] == largest ||
                (regrets[n] >= LARGE_REGRET * largest && is_root && verdicts[n].boxes != NULL)) {
                changed[n] =
                    changed_pin(pinning, &parts->items[n], changed[n], verdicts[n].boxes, is_root);
            }
        }
        *pins = changed;
    }
    free(verdicts);
    free(regrets);
    return sum;
}
