#include "solver/names.h"

#include <math.h>
#include <string.h>

void name_list_add(NameList *list, const char *name, const char *fips) {
    if (list->count < NAMES_SHOWN) {
        list->first[list->count] = (CountyName){name, fips};
    }
    list->count++;
}

NamesText name_list_text(const NameList *list) {
    NamesText names = {{0}};
    for (size_t i = 0; i < list->count && i <= NAMES_SHOWN; i++) {
        char *end = names.text + strlen(names.text);
        size_t room = sizeof names.text - strlen(names.text);
        if (i == NAMES_SHOWN) {
            text_format(end, room, " and %s more", figure_count((double)(list->count - i)).text);
        } else {
            const char *joint = i + 1 == list->count ? " and " : ", ";
            text_format(end, room, "%s%s (%s)", i == 0 ? "" : joint, list->first[i].name,
                        list->first[i].fips);
        }
    }
    return names;
}

Figure figure_percent(double share) {
    double percent = 100 * share;
    Figure figure;
    if (percent >= 10 || percent == 0) {
        text_format(figure.text, sizeof figure.text, "%.0f%%", percent);
    } else if (percent >= 0.01) {
        text_format(figure.text, sizeof figure.text, "%.2g%%", percent);
    } else {
        text_format(figure.text, sizeof figure.text, "under 0.01%%");
    }
    return figure;
}

Figure figure_counted(double count, const char *one, const char *many) {
    double whole = round(count);
    Figure figure;
    text_format(figure.text, sizeof figure.text, "%s %s", figure_count(whole).text,
                whole == 1 ? one : many);
    return figure;
}
