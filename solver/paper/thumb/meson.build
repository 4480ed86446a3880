solver_sources += files('thumb.c')
