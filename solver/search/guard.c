#include "solver/search/guard.h"

#include "base/text.h"

#include <setjmp.h>
#include <string.h>

static int keep_complaint(void *context, const char *text) {
    Complaint *complaint = context;
    if (complaint->text[0] == '\0') {
        text_format(complaint->text, COMPLAINT_SIZE, "%.*s", (int)strcspn(text, "\n"), text);
    }
    return 1;
}

static void jump_out(void *landing) {
    longjmp(*(jmp_buf *)landing, 1);
}

bool guard_run(void (*work)(glp_prob *glpk, void *context), void *context, Complaint *complaint) {
    jmp_buf landing;
    if (setjmp(landing) != 0) {
        glp_free_env();
        return false;
    }
    glp_term_out(GLP_OFF);
    glp_term_hook(keep_complaint, complaint);
    glp_error_hook(jump_out, &landing);
    glp_prob *glpk = glp_create_prob();
    work(glpk, context);
    glp_delete_prob(glpk);
    glp_error_hook(NULL, NULL);
    glp_term_hook(NULL, NULL);
    return true;
}
