foreach folder : ['synth', 'analysis', 'vocoder', 'canvas', 'edit', 'player']
  subdir(folder)
endforeach
