ingest_sources += files('agency.c')
