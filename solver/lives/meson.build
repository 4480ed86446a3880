solver_sources += files('problem.c')
