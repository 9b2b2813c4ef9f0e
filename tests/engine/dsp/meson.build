engine_tests += {'stft': files('test-stft.c'), 'stream': files('test-stream.c')}
