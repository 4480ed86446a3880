formats_sources = files('upgrade.c', 'upgrade_lives.c')
formats_needs = [plan_dep, ingest_dep, dependency('jansson')]

subdir('json')
subdir('settings')
subdir('sheets')
subdir('fits')
subdir('planning')
subdir('lives')
subdir('paper')
subdir('analyses')
subdir('exports')
subdir('regions')
subdir('siting')
subdir('selection')

formats_dep = declare_dependency(
  link_with: static_library(
    'formats',
    formats_sources,
    c_args: source_warnings,
    implicit_include_directories: false,
    dependencies: formats_needs,
  ),
  dependencies: formats_needs,
)
