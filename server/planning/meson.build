server_sources += files('evaluation_kind.c', 'routes.c', 'scenario.c', 'solve_kind.c', 'submit.c')
