test(
  'siting',
  executable('test_siting', 'test_siting.c', dependencies: [plan_dep, cmocka_dep]),
  suite: 'plan',
)
