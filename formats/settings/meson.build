formats_sources += files('decode.c', 'echo.c', 'nearest.c', 'wording.c')
