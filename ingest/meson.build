ingest_sources = []
ingest_needs = [model_dep, dependency('jansson')]

subdir('grid')
subdir('places')
subdir('region')
subdir('agency')

ingest_dep = declare_dependency(
  link_with: static_library(
    'ingest',
    ingest_sources,
    c_args: source_warnings,
    dependencies: ingest_needs,
  ),
  dependencies: ingest_needs,
)
