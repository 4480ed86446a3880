formats_sources += files('buffer.c', 'merge.c', 'problem.c', 'text.c', 'values.c', 'weight.c')
