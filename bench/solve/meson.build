# Shared with the benchmarks of the other solvers.
rival_sources = files('rival.c', 'timing.c')

executable(
  'solve',
  'growth.c',
  'main.c',
  'rivals.c',
  'states.c',
  'sweep.c',
  rival_sources,
  c_args: source_warnings,
  dependencies: solver_cases_dep,
  build_by_default: false,
)
