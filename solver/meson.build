solver_sources = files('names.c', 'termination.c')
# GLPK has no pkg-config file.
solver_needs = [model_dep, cc.find_library('glpk')]

subdir('search')
subdir('paper')
subdir('contracts')
subdir('siting')
subdir('selection')

solver_dep = declare_dependency(
  link_with: static_library(
    'solver',
    solver_sources,
    c_args: source_warnings,
    implicit_include_directories: false,
    dependencies: solver_needs,
  ),
  dependencies: solver_needs,
)
