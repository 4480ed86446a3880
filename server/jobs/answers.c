#include "server/jobs/answers.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/text.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_ANSWERS = 128,
    MOST_IDLE_BYTES = 4 << 20, /* of text that no reply is using */
    ID_SIZE = 32,
};

static const double IDLE_SECONDS = 3;

typedef struct {
    char id[ID_SIZE];
    Answer answer;
    double last_read;
} Entry;

struct Answers {
    pthread_mutex_t lock; /* guards the rest */
    Entry entries[MOST_ANSWERS];
    size_t count;
};

Answers *answers_new(void) {
    Answers *answers = allocate(1, sizeof *answers);
    pthread_mutex_init(&answers->lock, NULL);
    return answers;
}

static void drop(Answers *answers, Entry *entry) {
    shared_text_release(entry->answer.text);
    *entry = answers->entries[--answers->count];
}

void answers_free(Answers *answers) {
    while (answers->count > 0) {
        drop(answers, &answers->entries[0]);
    }
    pthread_mutex_destroy(&answers->lock);
    free(answers);
}

static Entry *find_entry(Answers *answers, const char *id) {
    for (size_t i = 0; i < answers->count; i++) {
        if (strcmp(answers->entries[i].id, id) == 0) {
            return &answers->entries[i];
        }
    }
    return NULL;
}

Answer answers_find(Answers *answers, const char *id) {
    Answer answer = {0};
    pthread_mutex_lock(&answers->lock);
    Entry *entry = find_entry(answers, id);
    if (entry != NULL) {
        entry->last_read = clock_seconds();
        answer = entry->answer;
        shared_text_hold(answer.text);
    }
    pthread_mutex_unlock(&answers->lock);
    return answer;
}

/* Dropping one that a reply is using would free nothing, and make the next reader a copy. */
static bool is_idle(const Entry *entry) {
    return atomic_load(&entry->answer.text->owners) == 1;
}

/* The idle entry that was read longest ago, if the table holds too much to take another. */
static Entry *find_surplus(Answers *answers) {
    Entry *oldest = NULL;
    size_t idle_bytes = 0;
    for (size_t i = 0; i < answers->count; i++) {
        Entry *entry = &answers->entries[i];
        if (is_idle(entry)) {
            idle_bytes += entry->answer.text->size;
            oldest = oldest == NULL || entry->last_read < oldest->last_read ? entry : oldest;
        }
    }
    return answers->count == MOST_ANSWERS || idle_bytes > MOST_IDLE_BYTES ? oldest : NULL;
}

/* NULL if every entry is in use. */
static Entry *add_entry(Answers *answers, const char *id) {
    for (Entry *surplus = find_surplus(answers); surplus != NULL; surplus = find_surplus(answers)) {
        drop(answers, surplus);
    }
    if (answers->count == MOST_ANSWERS) {
        return NULL;
    }
    Entry *entry = &answers->entries[answers->count++];
    *entry = (Entry){.last_read = clock_seconds()};
    text_format(entry->id, sizeof entry->id, "%s", id);
    return entry;
}

void answers_keep(Answers *answers, const char *id, Answer answer) {
    pthread_mutex_lock(&answers->lock);
    Entry *entry = find_entry(answers, id);
    if (entry == NULL) {
        entry = add_entry(answers, id);
    }
    if (entry != NULL) {
        shared_text_hold(answer.text);
        shared_text_release(entry->answer.text);
        entry->answer = answer;
    }
    pthread_mutex_unlock(&answers->lock);
}

void answers_forget_idle(Answers *answers) {
    double cutoff = clock_seconds() - IDLE_SECONDS;
    pthread_mutex_lock(&answers->lock);
    for (size_t i = answers->count; i-- > 0;) {
        Entry *entry = &answers->entries[i];
        if (is_idle(entry) && entry->last_read < cutoff) {
            drop(answers, entry);
        }
    }
    pthread_mutex_unlock(&answers->lock);
}
