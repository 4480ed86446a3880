#include "tests/solver/paper/exported.h"

#include "solver/paper/solver.h"

#include <assert.h>
#include <glpk.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    PIECE_SIZE = 37 /* so that pieces end in the middle of lines */
};

static void stop_in_time(glp_tree *tree, void *most_nodes) {
    int made = 0;
    glp_ios_tree_size(tree, NULL, NULL, &made);
    if (made > *(int *)most_nodes) {
        glp_ios_terminate(tree);
    }
}

static Exported solve_file(const char *path, int most_nodes) {
    glp_term_out(GLP_OFF);
    glp_prob *model = glp_create_prob();
    int failure = glp_read_mps(model, GLP_MPS_FILE, NULL, path);
    assert(failure == 0);
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.tol_obj = 1e-10;
    settings.tol_int = 1e-8;
    settings.cb_func = stop_in_time;
    settings.cb_info = &most_nodes;
    glp_scale_prob(model, GLP_SF_AUTO);
    glp_simplex(model, NULL);
    Exported exported = {INFINITY, INFINITY, glp_get_status(model) == GLP_NOFEAS};
    if (glp_get_status(model) == GLP_OPT) {
        exported.relaxed = glp_get_obj_val(model);
        exported.is_proven = glp_intopt(model, &settings) == 0;
        int status = glp_mip_status(model);
        exported.best = status == GLP_OPT || status == GLP_FEAS ? glp_mip_obj_val(model) : INFINITY;
    }
    glp_delete_prob(model);
    return exported;
}

Exported solve_export(const PaperProblem *problem, int most_nodes) {
    Error error = {0};
    Mps *stream = paper_mps_open(problem, &error);
    if (stream == NULL) {
        assert(strcmp(error.code, "infeasible") == 0);
        return (Exported){INFINITY, INFINITY, true};
    }
    char path[] = "/tmp/haven-model-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    char piece[PIECE_SIZE];
    for (size_t size; (size = mps_read(stream, piece, sizeof piece)) > 0;) {
        fwrite(piece, 1, size, file);
    }
    fclose(file);
    mps_close(stream);
    Exported exported = solve_file(path, most_nodes);
    unlink(path);
    return exported;
}
