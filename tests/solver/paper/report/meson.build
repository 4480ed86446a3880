test(
  'report',
  executable('test_report', 'test_report.c', dependencies: [solver_dep, cmocka_dep]),
  suite: 'solver',
)
