solver_sources += files('guard.c', 'lp.c')
