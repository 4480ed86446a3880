subdir('search')
subdir('paper')
subdir('lives')
subdir('siting')
