plan_sources = files(
  'access.c',
  'calendar.c',
  'geography.c',
  'need.c',
  'own_plan.c',
  'result.c',
  'scenario.c',
  'start.c',
)
plan_needs = [region_dep, solver_dep]

subdir('settings')
subdir('paper')
subdir('lives')
subdir('analyses')
subdir('siting')
subdir('selection')

plan_dep = declare_dependency(
  link_with: static_library(
    'plan',
    plan_sources,
    c_args: source_warnings,
    implicit_include_directories: false,
    dependencies: plan_needs,
  ),
  dependencies: plan_needs,
)
