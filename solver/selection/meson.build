solver_sources += files('check.c', 'ranking.c', 'search.c')
