test(
  'places',
  executable('test_places', 'places/test_places.c', dependencies: [ingest_dep, cmocka_dep]),
  suite: 'ingest',
)

subdir('fuzz')
