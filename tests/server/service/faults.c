/* While a file named fault-glpk or fault-cvodes is in the working directory, that library is given
 * a bad argument, so that it raises an error of its own. The linker sends the calls here. */
#include <glpk.h>
#include <stddef.h>
#include <unistd.h>

// NOLINTBEGIN(bugprone-reserved-identifier)
int __real_glp_simplex(glp_prob *problem, const glp_smcp *settings);
int __real_CVode(void *memory, double until, void *state, double *reached, int task);

int __wrap_glp_simplex(glp_prob *problem, const glp_smcp *settings) {
    if (access("fault-glpk", F_OK) == 0) {
        glp_set_row_bnds(problem, -1, GLP_FR, 0, 0);
    }
    return __real_glp_simplex(problem, settings);
}

int __wrap_CVode(void *memory, double until, void *state, double *reached, int task) {
    return __real_CVode(memory, until, access("fault-cvodes", F_OK) == 0 ? NULL : state, reached,
                        task);
}
// NOLINTEND(bugprone-reserved-identifier)
