server_sources += files(
  'amendment.c',
  'evaluation_kind.c',
  'routes.c',
  'scenario.c',
  'solve_kind.c',
  'submit.c',
)
