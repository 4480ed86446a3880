# The benchmarks use these too.
model_fixtures_dep = declare_dependency(
  link_with: static_library(
    'model_fixtures',
    files('simulate.c', 'study.c'),
    dependencies: model_dep,
    build_by_default: false,
  ),
  dependencies: model_dep,
)

foreach name : [
  'backtest',
  'bootstrap',
  'breakpoints',
  'fit',
  'integrate',
  'outlook',
  'series',
  'start',
  'study',
]
  test(
    'model_' + name,
    executable(
      'test_' + name,
      'test_' + name + '.c',
      dependencies: [model_fixtures_dep, cmocka_dep],
      # Lets a test make CVODES fail.
      link_args: name == 'integrate' ? ['-Wl,--wrap=CVode'] : [],
    ),
    env: test_env,
    suite: 'model',
    timeout: 300,
  )
endforeach
