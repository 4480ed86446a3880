fuzz_needs = [formats_dep, dependency('libzip')]

test(
  'mutations',
  executable('test_mutations', 'target.c', 'test_mutations.c', dependencies: [fuzz_needs, cmocka_dep]),
  workdir: meson.current_source_dir(),
  suite: 'ingest',
  timeout: 300,
)

if cc.get_id() == 'clang'
  executable(
    'fuzz_import',
    'target.c',
    link_args: '-fsanitize=fuzzer',
    dependencies: fuzz_needs,
    build_by_default: false,
  )
endif
