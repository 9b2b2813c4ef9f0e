engine_tests += {'model': files('test-model.c')}
