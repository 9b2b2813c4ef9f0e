<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <enum id="org.sinew.Sinew.Style">
    <value nick="system" value="0"/>
    <value nick="light" value="1"/>
    <value nick="dark" value="2"/>
  </enum>
  <schema id="org.sinew.Sinew" path="/org/sinew/Sinew/">
    <key name="window-width" type="i"><default>1280</default><summary>Width of a new window</summary></key>
    <key name="window-height" type="i"><default>800</default><summary>Height of a new window</summary></key>
    <key name="window-maximized" type="b"><default>false</default><summary>Whether a new window is maximized</summary></key>
    <key name="show-panel" type="b"><default>true</default><summary>Whether the side panel is shown</summary></key>
    <key name="color-scheme" enum="org.sinew.Sinew.Style"><default>'system'</default><summary>Light or dark</summary></key>
    <key name="analysis-density" type="d"><range min="0" max="1e7"/><default>0</default><summary>The most breakpoints per second when a recording is opened; 0 is automatic</summary></key>
    <key name="analysis-resolution" type="d"><range min="0" max="1e4"/><default>0</default><summary>Hertz between the closest partials when a recording is opened; 0 is automatic</summary></key>
    <key name="output-device" type="s"><default>''</default><summary>Name of the sound device; empty for the default one</summary></key>
    <key name="export-format" type="s"><default>'wav-24'</default><summary>The format last exported</summary></key>

    <key name="log-frequency" type="b"><default>true</default><summary>Whether the frequency axis is logarithmic</summary></key>
    <key name="show-spectrogram" type="b"><default>true</default><summary>Whether the spectrogram is shown</summary></key>
    <key name="show-partials" type="b"><default>true</default><summary>Whether partials that are not selected are shown</summary></key>
    <key name="show-lane" type="b"><default>true</default><summary>Whether the amplitude lane is shown</summary></key>
    <key name="follow-playhead" type="b"><default>true</default><summary>Whether the view follows the playhead</summary></key>
    <key name="spectrogram-window" type="u"><range min="0" max="6"/><default>3</default><summary>Length of the window: 5.8 ms, doubled this many times</summary></key>
    <key name="color-map" type="u"><range min="0" max="3"/><default>0</default><summary>Ocean, Ember, Moss or Grey</summary></key>
    <key name="floor-db" type="d"><range min="-150" max="-50"/><default>-100</default><summary>Level of the darkest colour</summary></key>
    <key name="ceiling-db" type="d"><range min="-45" max="9"/><default>-10</default><summary>Level of the lightest colour</summary></key>
    <key name="spectrogram-brightness" type="d"><range min="5" max="100"/><default>75</default><summary>In percent</summary></key>
    <key name="partials-brightness" type="d"><range min="5" max="100"/><default>100</default><summary>In percent</summary></key>

    <key name="pen-level-db" type="d"><range min="-90" max="0"/><default>-18</default><summary>Level of a drawn partial</summary></key>
    <key name="pen-harmonics" type="d"><range min="1" max="128"/><default>1</default><summary>Number of harmonics in a stroke</summary></key>
    <key name="pen-roll-off-db" type="d"><range min="0" max="48"/><default>6</default><summary>Fall of the harmonics per octave</summary></key>
    <key name="pen-pressure" type="b"><default>true</default><summary>Whether the level follows pen pressure</summary></key>
    <key name="snap-pitch" type="u"><range min="0" max="3"/><default>0</default><summary>Nothing, semitones, the scale or the ridge</summary></key>
    <key name="snap-root" type="u"><range min="0" max="11"/><default>0</default><summary>Root of the scale, in semitones above C</summary></key>
    <key name="snap-scale" type="u"><range min="0" max="8"/><default>1</default><summary>Kind of scale</summary></key>
    <key name="snap-time" type="b"><default>false</default><summary>Whether times snap to the grid</summary></key>
    <key name="grid-seconds" type="d"><range min="0.001" max="60"/><default>0.125</default><summary>Spacing of the time grid</summary></key>
    <key name="select-parts" type="b"><default>false</default><summary>Whether a frame or lasso selects only the parts inside it</summary></key>
    <key name="brush-size" type="d"><range min="4" max="400"/><default>24</default><summary>Width of the eraser and the gain brush, in pixels</summary></key>
    <key name="brush-db" type="d"><range min="-60" max="24"/><default>-6</default><summary>Gain of one brush stroke</summary></key>
  </schema>
</schemalist>
