cmocka_dep = dependency('cmocka', required: get_option('tests'), disabler: true)

# Tests that need the real data read it from HAVEN_SHARED_DATA, and report a skip where it is absent.
# Meson can only overwrite a variable, so a shell fills in the default.
test_env = environment({'USUAL_DATA': meson.project_source_root() / '../shared/data'})
add_test_setup(
  'usual',
  exe_wrapper: ['sh', '-c', 'HAVEN_SHARED_DATA=${HAVEN_SHARED_DATA:-$USUAL_DATA} exec "$@"', 'sh'],
  is_default: true,
)

subdir('base')
subdir('model')
subdir('solver')
subdir('region')
subdir('plan')
subdir('settings')
subdir('ingest')
subdir('db')
subdir('server')
