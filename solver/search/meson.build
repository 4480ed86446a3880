solver_sources += files('guard.c', 'heap.c', 'lp.c', 'mps.c')
