engine_sources += files('error.c', 'job.c', 'pipeline.c')
engine_headers += ['base.h', 'job.h']
