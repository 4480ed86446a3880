model_needs = [base_dep]

model_dep = declare_dependency(
  link_with: static_library(
    'model',
    files('epidemic.c', 'reference.c'),
    c_args: source_warnings,
    dependencies: model_needs,
  ),
  dependencies: model_needs,
)
