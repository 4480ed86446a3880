#include "solver/paper/search/node_queue.h"

#include "base/memory.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

void queue_push(Queue *queue, const Node *node) {
    queue->nodes = grow(queue->nodes, &queue->capacity, queue->count + 1, sizeof(const Node *));
    size_t place = queue->count++;
    while (place > 0 && queue->nodes[(place - 1) / 2]->bound > node->bound) {
        queue->nodes[place] = queue->nodes[(place - 1) / 2];
        place = (place - 1) / 2;
    }
    queue->nodes[place] = node;
}

const Node *queue_pop(Queue *queue) {
    assert(queue->count > 0);
    const Node **nodes = queue->nodes;
    const Node *first = nodes[0];
    const Node *last = nodes[--queue->count];
    size_t place = 0;
    for (size_t child = 1; child < queue->count; child = 2 * place + 1) {
        if (child + 1 < queue->count && nodes[child + 1]->bound < nodes[child]->bound) {
            child++;
        }
        if (nodes[child]->bound >= last->bound) {
            break;
        }
        nodes[place] = nodes[child];
        place = child;
    }
    nodes[place] = last;
    return first;
}

double queue_least_bound(const Queue *queue) {
    return queue->count > 0 ? queue->nodes[0]->bound : INFINITY;
}

void queue_free(Queue *queue) {
    free(queue->nodes);
    *queue = (Queue){0};
}
