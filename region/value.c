#include "region/value.h"

#include <math.h>

double value_number(Value value) {
    return value_is_known(value) ? value.number : NAN;
}

bool source_prevails(const Source *offered, const Source *held) {
    if (offered->year != 0 && offered->year < held->replaces_year) {
        return false;
    }
    if (offered->standing == STANDING_TYPED || held->standing == STANDING_TYPED) {
        return offered->standing >= STANDING_OWN;
    }
    if (offered->year == 0 || held->year == 0) {
        return offered->standing != STANDING_INCIDENTAL || held->standing == STANDING_INCIDENTAL;
    }
    if (offered->year != held->year) {
        return offered->year > held->year;
    }
    if (offered->standing != held->standing) {
        return offered->standing > held->standing;
    }
    return offered->edition >= held->edition;
}

const Source *typed_source(Arena *arena, int year) {
    Source source = {.file = "", .kind = "typed", .year = year, .standing = STANDING_TYPED};
    return arena_copy(arena, &source, 1, sizeof source);
}

const Source *derived_source(Arena *arena, Source source, const char *note) {
    source.derived = true;
    source.note = note;
    return arena_copy(arena, &source, 1, sizeof source);
}

bool value_offer(Value *held, Value offered) {
    bool taken = value_is_known(offered) &&
                 (!value_is_known(*held) || source_prevails(offered.source, held->source));
    if (taken) {
        *held = offered;
    }
    return taken;
}
