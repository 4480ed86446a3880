test(
  'settings',
  executable('test_settings', 'test_settings.c', dependencies: [server_dep, cmocka_dep]),
  suite: 'server',
)
