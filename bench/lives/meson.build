executable(
  'lives',
  'main.c',
  'race.c',
  'run.c',
  'speed.c',
  'sweep.c',
  rival_sources,
  c_args: source_warnings,
  dependencies: lives_cases_dep,
  build_by_default: false,
)
