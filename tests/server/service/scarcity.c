/* Preloaded into the daemon, this makes chosen allocations fail, in Haven and in every library.
 *
 * The file that SCARCITY names is shared with the test, and holds a Plan. */
#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct {
    _Atomic uint32_t made; /* allocations so far */
    _Atomic uint32_t first_to_fail;
    _Atomic uint32_t failures; /* in a row, from that one */
} Plan;

static Plan *plan;

__attribute__((constructor)) static void map_plan(void) {
    const char *path = getenv("SCARCITY");
    int file = path != NULL ? open(path, O_RDWR) : -1;
    plan = mmap(NULL, sizeof *plan, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (plan == MAP_FAILED) {
        abort();
    }
    close(file);
}

static bool fails(void) {
    if (plan == NULL) {
        return false;
    }
    uint32_t number = plan->made++;
    if (number < plan->first_to_fail || number - plan->first_to_fail >= plan->failures) {
        return false;
    }
    errno = ENOMEM;
    return true;
}

// NOLINTBEGIN(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *old, size_t size);

void *malloc(size_t size) {
    return fails() ? NULL : __libc_malloc(size);
}

void *calloc(size_t count, size_t size) {
    return fails() ? NULL : __libc_calloc(count, size);
}

void *realloc(void *old, size_t size) {
    return fails() ? NULL : __libc_realloc(old, size);
}
// NOLINTEND(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)
