small_contracts = static_library(
  'small_contracts',
  'brute_force.c',
  'small.c',
  dependencies: solver_dep,
)

foreach name : ['brute_force', 'properties', 'solver']
  test(
    'contracts_' + name,
    executable(
      'test_' + name,
      'test_' + name + '.c',
      link_with: small_contracts,
      dependencies: [solver_dep, cmocka_dep],
    ),
    suite: 'solver',
    timeout: 300,
  )
endforeach
