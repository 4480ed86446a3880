server_sources += files(
  'job_list.c',
  'jobs.c',
  'pages.c',
  'sheets.c',
  'status.c',
  'table.c',
)
