subdir('paper')
subdir('lives')
subdir('siting')
