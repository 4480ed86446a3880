nation_dep = declare_dependency(
  link_with: static_library('nation', 'nation.c', dependencies: [solver_cases_dep, region_dep]),
  dependencies: [solver_cases_dep, region_dep],
)

foreach name : ['small_sitings', 'states']
  test(
    'siting_' + name,
    executable(
      'test_' + name,
      'test_' + name + '.c',
      dependencies: [nation_dep, cmocka_dep],
      # Lets a test run GLPK out of time.
      link_args: name == 'small_sitings' ? ['-Wl,--wrap=glp_intopt'] : [],
    ),
    env: test_env,
    suite: 'solver',
    timeout: 300,
  )
endforeach
