subdir('analyses')
subdir('siting')
