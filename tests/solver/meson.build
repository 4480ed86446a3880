solver_cases_dep = declare_dependency(
  link_with: static_library('solver_cases', 'cases.c', dependencies: solver_dep),
  dependencies: solver_dep,
)

subdir('report')
subdir('thumb')
