engine_sources += files('oscillator.c', 'synth.c', 'voice.c')
