foreach name : ['export', 'native', 'sound', 'spear']
  engine_tests += {'io-' + name: files('test-@0@.c'.format(name), 'files.c')}
endforeach
