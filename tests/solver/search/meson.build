test(
  'search',
  executable('test_search', 'test_search.c', dependencies: [solver_dep, cmocka_dep]),
  suite: 'solver',
)
