server_sources += files(
  'crash.c',
  'ending.c',
  'inputs.c',
  'jobs.c',
  'pool.c',
  'running.c',
  'snapshot.c',
  'stored.c',
  'submit.c',
  'view.c',
  'worker.c',
)
