executable(
  'selection',
  'main.c',
  rival_sources,
  c_args: source_warnings,
  dependencies: [solver_cases_dep, formats_dep],
  build_by_default: false,
)
