foreach folder : ['synth', 'analysis', 'vocoder', 'canvas', 'edit']
  subdir(folder)
endforeach
