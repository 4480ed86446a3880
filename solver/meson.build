# GLPK has no pkg-config file.
solver_needs = [model_dep, cc.find_library('glpk')]

solver_sources = files(
  'check/constraints.c',
  'check/county.c',
  'check/score.c',
  'conflict.c',
  'limits.c',
  'mccormick.c',
  'mps.c',
  'precheck.c',
  'problem.c',
  'solver.c',
  'validate.c',
)

subdir('search')
subdir('report')
subdir('thumb')

solver_dep = declare_dependency(
  link_with: static_library(
    'solver',
    solver_sources,
    c_args: source_warnings,
    # Otherwise solver/limits.h would hide <limits.h>.
    implicit_include_directories: false,
    dependencies: solver_needs,
  ),
  dependencies: solver_needs,
)
