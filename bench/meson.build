foreach name : ['backtest', 'fit']
  executable(
    name,
    name + '.c',
    c_args: source_warnings,
    dependencies: model_fixtures_dep,
    build_by_default: false,
  )
endforeach

subdir('solve')
subdir('lives')
subdir('siting')
