test(
  'settings',
  executable('test_settings', 'test_settings.c', dependencies: [formats_dep, cmocka_dep]),
  suite: 'formats',
)
test(
  'sheets',
  executable('test_sheets', 'test_sheets.c', dependencies: [formats_dep, cmocka_dep]),
  suite: 'formats',
)
