app_sources += files('commands.c')
app_sources += files('appearance.c', 'file.c', 'help.c')
app_sources += files('play.c', 'residual.c')
app_sources += files('tool.c', 'view.c')
