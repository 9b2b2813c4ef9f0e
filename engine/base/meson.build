engine_sources += files('error.c', 'job.c')
engine_headers += ['base.h', 'job.h']
