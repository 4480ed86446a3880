formats_sources += files('request.c', 'result.c')
