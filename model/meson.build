# CVODES has no pkg-config file. Its library also holds the serial vector and the dense solver.
model_needs = [base_dep, dependency('cminpack'), cc.find_library('sundials_cvodes')]

model_sources = files(
  'accuracy.c',
  'backtest.c',
  'bootstrap.c',
  'breakpoints.c',
  'caveats.c',
  'course.c',
  'epidemic.c',
  'fit.c',
  'identify.c',
  'integrate.c',
  'interval.c',
  'outlook.c',
  'prepare.c',
  'reference.c',
  'scatter.c',
  'search.c',
  'series.c',
  'start.c',
  'targets.c',
)

model_dep = declare_dependency(
  link_with: static_library(
    'model',
    model_sources,
    c_args: source_warnings,
    dependencies: model_needs,
  ),
  dependencies: model_needs,
)
