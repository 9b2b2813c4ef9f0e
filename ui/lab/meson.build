ui_sources += files('comparison.c', 'export.c', 'figure-view.c', 'lab.c', 'paint-figure.c',
                    'paint-plot.c', 'panel.c', 'runner.c', 'sheet.c')
