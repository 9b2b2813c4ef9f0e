engine_tests += {'stft': files('test-stft.c')}
