ingest_sources += files('county.c', 'names.c', 'rows.c')
