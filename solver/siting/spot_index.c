/* Node n holds a run of spots and their box. Its halves are nodes 2n and 2n + 1. */
#include "solver/siting/spot_index.h"

#include <math.h>
#include <stdbool.h>

enum {
    LEAF_SIZE = 12,
    ROOT = 1,
};

struct SpotBox {
    Spot low;
    Spot high;
    Run run;
};

typedef struct {
    const Spot *centre;
    double reach;
    Run *runs;
    size_t run_count;
} Circle;

static double larger(double a, double b) {
    return a > b ? a : b;
}

static double smaller(double a, double b) {
    return a < b ? a : b;
}

static bool is_leaf(const SpotBox *box) {
    return box->run.to - box->run.from <= LEAF_SIZE;
}

static SpotBox box_around(const IndexedSpot *spots, Run run) {
    SpotBox box = {spots[run.from].spot, spots[run.from].spot, run};
    for (size_t s = run.from + 1; s < run.to; s++) {
        for (size_t axis = 0; axis < AXES; axis++) {
            box.low.on[axis] = smaller(box.low.on[axis], spots[s].spot.on[axis]);
            box.high.on[axis] = larger(box.high.on[axis], spots[s].spot.on[axis]);
        }
    }
    return box;
}

static size_t widest_axis(const SpotBox *box) {
    size_t widest = 0;
    for (size_t axis = 1; axis < AXES; axis++) {
        if (box->high.on[axis] - box->low.on[axis] > box->high.on[widest] - box->low.on[widest]) {
            widest = axis;
        }
    }
    return widest;
}

/* Hoare's selection: afterwards no spot before `middle` is higher than one after it. */
static void split_at(IndexedSpot *spots, Run run, ptrdiff_t middle, size_t axis) {
    ptrdiff_t first = run.from;
    ptrdiff_t last = (ptrdiff_t)run.to - 1;
    while (first < last) {
        double pivot = spots[middle].spot.on[axis];
        ptrdiff_t left = first;
        ptrdiff_t right = last;
        while (left <= right) {
            while (spots[left].spot.on[axis] < pivot) {
                left++;
            }
            while (spots[right].spot.on[axis] > pivot) {
                right--;
            }
            if (left <= right) {
                IndexedSpot held = spots[left];
                spots[left++] = spots[right];
                spots[right--] = held;
            }
        }
        first = right < middle ? left : first;
        last = middle < left ? right : last;
    }
}

static void build(IndexedSpot *spots, SpotBox *boxes, size_t node, Run run) {
    boxes[node] = box_around(spots, run);
    if (!is_leaf(&boxes[node])) {
        uint32_t middle = run.from + (run.to - run.from) / 2;
        split_at(spots, run, middle, widest_axis(&boxes[node]));
        build(spots, boxes, 2 * node, (Run){run.from, middle});
        build(spots, boxes, 2 * node + 1, (Run){middle, run.to});
    }
}

SpotIndex spot_index_new(IndexedSpot *spots, size_t count, Arena *arena) {
    size_t leaves = 1;
    while (leaves * LEAF_SIZE < count) {
        leaves *= 2;
    }
    SpotBox *boxes = ARENA_NEW(arena, SpotBox, 2 * leaves);
    if (count > 0) {
        build(spots, boxes, ROOT, (Run){0, (uint32_t)count});
    }
    return (SpotIndex){spots, count, boxes};
}

SpotIndex spot_index_of_locations(const Location *locations, size_t count, Arena *arena) {
    IndexedSpot *spots = ARENA_NEW(arena, IndexedSpot, count);
    for (size_t s = 0; s < count; s++) {
        spots[s] = (IndexedSpot){spot_of(locations[s]), s};
    }
    return spot_index_new(spots, count, arena);
}

static double to_nearest_side(const SpotBox *box, const Spot *spot) {
    double sum = 0;
    for (size_t axis = 0; axis < AXES; axis++) {
        double inside = smaller(larger(spot->on[axis], box->low.on[axis]), box->high.on[axis]);
        sum += (spot->on[axis] - inside) * (spot->on[axis] - inside);
    }
    return sum;
}

static double to_farthest_corner(const SpotBox *box, const Spot *spot) {
    double sum = 0;
    for (size_t axis = 0; axis < AXES; axis++) {
        double far =
            larger(spot->on[axis] - box->low.on[axis], box->high.on[axis] - spot->on[axis]);
        sum += far * far;
    }
    return sum;
}

static void find_nearest(const SpotIndex *index, size_t node, const Spot *spot, NearestSpot *best) {
    const SpotBox *box = &index->boxes[node];
    if (is_leaf(box)) {
        for (size_t s = box->run.from; s < box->run.to; s++) {
            double distance = squared_chord(&index->spots[s].spot, spot);
            if (distance < best->squared_chord) {
                *best = (NearestSpot){index->spots[s].id, distance};
            }
        }
        return;
    }
    double sides[] = {to_nearest_side(&index->boxes[2 * node], spot),
                      to_nearest_side(&index->boxes[2 * node + 1], spot)};
    size_t nearer = sides[1] < sides[0];
    if (sides[nearer] < best->squared_chord) {
        find_nearest(index, 2 * node + nearer, spot, best);
    }
    if (sides[1 - nearer] < best->squared_chord) {
        find_nearest(index, 2 * node + 1 - nearer, spot, best);
    }
}

NearestSpot spot_index_nearest(const SpotIndex *index, const Spot *spot) {
    NearestSpot best = {SIZE_MAX, INFINITY};
    find_nearest(index, ROOT, spot, &best);
    return best;
}

double spot_index_miles(const SpotIndex *index, Location from, size_t *id) {
    Spot spot = spot_of(from);
    NearestSpot nearest = spot_index_nearest(index, &spot);
    if (id != NULL) {
        *id = nearest.id;
    }
    return miles_of_squared_chord(nearest.squared_chord);
}

static void add_run(Circle *circle, Run run) {
    if (circle->run_count > 0 && circle->runs[circle->run_count - 1].to == run.from) {
        circle->runs[circle->run_count - 1].to = run.to;
    } else {
        circle->runs[circle->run_count++] = run;
    }
}

static void find_within(const SpotIndex *index, size_t node, Circle *circle) {
    const SpotBox *box = &index->boxes[node];
    if (to_nearest_side(box, circle->centre) > circle->reach) {
        return;
    }
    if (to_farthest_corner(box, circle->centre) <= circle->reach) {
        add_run(circle, box->run);
    } else if (is_leaf(box)) {
        for (uint32_t s = box->run.from; s < box->run.to; s++) {
            if (squared_chord(&index->spots[s].spot, circle->centre) <= circle->reach) {
                add_run(circle, (Run){s, s + 1});
            }
        }
    } else {
        find_within(index, 2 * node, circle);
        find_within(index, 2 * node + 1, circle);
    }
}

size_t spot_index_within(const SpotIndex *index, const Spot *centre, double reach, Run *runs) {
    Circle circle = {centre, reach, runs, 0};
    if (index->count > 0) {
        find_within(index, ROOT, &circle);
    }
    return circle.run_count;
}
