solver_cases_dep = declare_dependency(
  link_with: static_library(
    'solver_cases',
    'brute_force.c',
    'cases.c',
    'defaults.c',
    'exported.c',
    'seeded.c',
    'small.c',
    dependencies: solver_dep,
  ),
  dependencies: solver_dep,
)

foreach name : ['mps', 'rule_of_thumb', 'seeded_regions', 'small_regions', 'states']
  test(
    name,
    executable(
      'test_' + name,
      'test_' + name + '.c',
      dependencies: [solver_cases_dep, cmocka_dep],
      # Lets a test make the master fall short.
      link_args: name == 'seeded_regions' ? ['-Wl,--wrap=master_solve'] : [],
    ),
    env: test_env,
    suite: 'solver',
    timeout: 300,
  )
endforeach
