engine_sources += files('handle.c', 'marquee.c', 'pen.c', 'pick.c', 'stroke.c')
