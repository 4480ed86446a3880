executable(
  'lives',
  'main.c',
  'requests.c',
  'states.c',
  'timing.c',
  rival_sources,
  c_args: source_warnings,
  dependencies: formats_dep,
  build_by_default: false,
)
