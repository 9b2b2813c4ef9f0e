foreach folder : ['synth', 'analysis', 'vocoder', 'canvas']
  subdir(folder)
endforeach
