plan_sources += files('awards.c', 'benefit.c', 'reasons.c', 'round.c', 'table.c')
