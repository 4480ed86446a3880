test(
  'selection',
  executable('test_selection', 'test_selection.c', dependencies: [solver_dep, cmocka_dep]),
  suite: 'solver',
  timeout: 120,
)
