formats_sources += files('cells.c', 'counties.c', 'sheet.c')
