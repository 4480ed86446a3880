executable(
  'siting',
  'main.c',
  rival_sources,
  c_args: source_warnings,
  dependencies: nation_dep,
  build_by_default: false,
)
