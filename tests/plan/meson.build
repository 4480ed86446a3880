subdir('analyses')
