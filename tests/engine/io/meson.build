foreach name : ['atomic', 'ats', 'export', 'interchange', 'native', 'sound', 'spear']
  engine_tests += {'io-' + name: files('test-@0@.c'.format(name), 'files.c')}
endforeach
engine_tests += {'io-sdif': files('test-sdif-read.c', 'files.c', 'sdif-builder.c')}
