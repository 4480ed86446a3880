ingest_sources += files('contradictions.c', 'deaths.c', 'edits.c', 'labels.c', 'merge.c', 'plausible.c', 'sites.c', 'stand_ins.c', 'typed_places.c')
