engine_sources += files('experiment.c', 'figure.c', 'lobe-plots.c', 'measure.c', 'signals.c',
                        'sound-plots.c')
engine_sources += files('experiments/frames.c', 'experiments/overlap.c', 'experiments/shared.c',
                        'experiments/slopes.c', 'experiments/stretching.c')
