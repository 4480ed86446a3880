solver_sources += files('lp.c')
