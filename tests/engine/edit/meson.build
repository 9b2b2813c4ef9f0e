foreach name : ['generate', 'selection', 'transform']
  engine_tests += {name: files('test-' + name + '.c', 'listen.c')}
endforeach
