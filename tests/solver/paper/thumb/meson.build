test(
  'thumb',
  executable('test_thumb', 'test_thumb.c', dependencies: [solver_dep, cmocka_dep]),
  suite: 'solver',
)
