foreach name : ['claims', 'report']
  test(
    name,
    executable('test_' + name, 'test_' + name + '.c', dependencies: [solver_cases_dep, cmocka_dep]),
    suite: 'solver',
    timeout: 300,
  )
endforeach
