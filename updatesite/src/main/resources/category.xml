<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.relmodel.feature" version="${bundle.version}">
    <category name="relmodel"/>
  </feature>
  <category-def name="relmodel" label="relmodel">
    <description>Reliability models of fault-tolerant computers</description>
  </category-def>
</site>
