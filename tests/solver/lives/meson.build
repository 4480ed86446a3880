lives_cases_dep = declare_dependency(
  link_with: static_library(
    'lives_cases',
    'brute_force.c',
    'requests.c',
    'small.c',
    'states.c',
    dependencies: solver_cases_dep,
  ),
  dependencies: solver_cases_dep,
)

foreach name : ['check', 'conflicts', 'mps', 'small_regions', 'solver', 'states']
  test(
    'lives_' + name,
    executable(
      'test_' + name,
      'test_' + name + '.c',
      dependencies: [lives_cases_dep, cmocka_dep, dependency('jansson')],
    ),
    env: test_env,
    suite: 'solver',
    timeout: 300,
  )
endforeach
