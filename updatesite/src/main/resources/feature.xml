<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.relmodel.feature" label="relmodel" provider-name="relmodel" version="${bundle.version}">
  <description>An editor and solver for reliability models of fault-tolerant computers.</description>
  <plugin id="org.relmodel.dsl.ui" version="${bundle.version}" unpack="false"/>
</feature>
