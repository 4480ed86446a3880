solver_cases_dep = declare_dependency(
  link_with: static_library(
    'solver_cases',
    'brute_force.c',
    'cases.c',
    'small.c',
    dependencies: solver_dep,
  ),
  dependencies: solver_dep,
)

foreach name : ['mps', 'rule_of_thumb', 'small_regions', 'states']
  test(
    name,
    executable('test_' + name, 'test_' + name + '.c', dependencies: [solver_cases_dep, cmocka_dep]),
    env: test_env,
    suite: 'solver',
    timeout: 300,
  )
endforeach

subdir('report')
