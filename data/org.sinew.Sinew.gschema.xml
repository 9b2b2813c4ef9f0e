<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.sinew.Sinew" path="/org/sinew/Sinew/">
    <key name="window-width" type="i"><default>1280</default><summary>Width of a new window</summary></key>
    <key name="window-height" type="i"><default>800</default><summary>Height of a new window</summary></key>
    <key name="window-maximized" type="b"><default>false</default><summary>Whether a new window is maximized</summary></key>
    <key name="show-panel" type="b"><default>true</default><summary>Whether the side panel is shown</summary></key>
    <key name="color-scheme" type="s">
      <choices><choice value="system"/><choice value="light"/><choice value="dark"/></choices>
      <default>'system'</default><summary>Light or dark</summary>
    </key>
    <key name="recent-files" type="as"><default>[]</default><summary>URIs of the files last opened or saved, newest first</summary></key>
    <key name="output-device" type="s"><default>''</default><summary>Name of the sound device; empty for the default one</summary></key>
    <key name="export-format" type="s"><default>'wav-24'</default><summary>The format last exported</summary></key>
  </schema>
</schemalist>
