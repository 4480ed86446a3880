server_sources += files(
  'job_list.c',
  'jobs.c',
  'kinds.c',
  'pages.c',
  'sheets.c',
  'status.c',
  'table.c',
)
