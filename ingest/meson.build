ingest_sources = []
ingest_needs = [model_dep, dependency('jansson')]

subdir('places')
subdir('agency')

ingest_dep = declare_dependency(dependencies: ingest_needs)
