ingest_sources += files()
