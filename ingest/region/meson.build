ingest_sources += files('fields.c', 'index.c', 'region.c', 'value.c')
