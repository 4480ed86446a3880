cmocka_dep = dependency('cmocka', required: get_option('tests'), disabler: true)

# Tests that need the real data read it from here, and report a skip where it is absent.
test_env = environment({'HAVEN_SHARED_DATA': meson.project_source_root() / '../shared/data'})

subdir('base')
subdir('model')
subdir('solver')
subdir('region')
subdir('plan')
subdir('settings')
subdir('ingest')
subdir('db')
subdir('server')
