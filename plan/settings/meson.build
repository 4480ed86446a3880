plan_sources += files('paths.c', 'programmes.c', 'row.c', 'settle.c', 'table.c')
