foreach name : ['arrange', 'change', 'generate', 'numbers', 'random-edits', 'selection',
                'transform']
  engine_tests += {name: files('test-' + name + '.c', 'listen.c')}
endforeach
