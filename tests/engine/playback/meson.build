engine_tests += {'mixer': [files('test-mixer.c'), recording_sources]}
