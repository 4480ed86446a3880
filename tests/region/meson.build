test(
  'places',
  executable('test_places', 'test_places.c', dependencies: [region_dep, cmocka_dep]),
  suite: 'region',
)
