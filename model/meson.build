# CVODES has no pkg-config file. Its library also holds the serial vector and the dense solver.
model_needs = [base_dep, dependency('cminpack'), cc.find_library('sundials_cvodes')]

# SUNDIALS 7 has a core library, and Debian builds it with MPI, whose types reach its headers.
sundials_config = '#include <sundials/sundials_config.h>'
if cc.get_define('SUNDIALS_VERSION_MAJOR', prefix: sundials_config).to_int() >= 7
  model_needs += cc.find_library('sundials_core')
  if cc.get_define('SUNDIALS_MPI_ENABLED', prefix: sundials_config) == '1'
    model_needs += dependency('mpi', language: 'c', include_type: 'system')
  endif
endif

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
