executable(
  'solve',
  'growth.c',
  'main.c',
  'rivals.c',
  'states.c',
  'timing.c',
  c_args: source_warnings,
  dependencies: solver_cases_dep,
  build_by_default: false,
)
