region_sources = files('fields.c', 'index.c', 'lacks.c', 'region.c', 'sources.c',
    'table.c', 'value.c')
region_needs = [model_dep]

subdir('places')

region_dep = declare_dependency(
  link_with: static_library(
    'region',
    region_sources,
    c_args: source_warnings,
    implicit_include_directories: false,
    dependencies: region_needs,
  ),
  dependencies: region_needs,
)
