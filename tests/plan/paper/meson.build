foreach name : ['claims', 'report']
  test(
    'paper_' + name,
    executable(
      'test_' + name,
      'test_' + name + '.c',
      dependencies: [plan_dep, solver_cases_dep, cmocka_dep],
    ),
    suite: 'plan',
    timeout: 300,
  )
endforeach
