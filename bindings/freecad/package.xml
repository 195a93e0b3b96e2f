<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>gearcut</name>
  <description>Exact parametric gears, pairs and planetary sets, with their figures, warnings and cures.</description>
  <version>0.1.0</version>
  <maintainer email="">gearcut</maintainer>
  <license>MIT</license>
  <icon>freecad/gearcut/icons/workbench.svg</icon>
  <freecadmin>0.20.0</freecadmin>
  <content>
    <workbench>
      <name>gearcut</name>
      <classname>GearcutWorkbench</classname>
      <subdirectory>./</subdirectory>
      <tag>gear</tag>
    </workbench>
  </content>
</package>
