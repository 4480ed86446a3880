subdir('settings')
subdir('service')
