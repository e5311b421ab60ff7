<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.startup">
    <startup class="org.relmodel.dsl.ui.tests.Driver"/>
  </extension>
  <!-- The platform's own product is not on Maven Central, and themes need one. -->
  <extension point="org.eclipse.core.runtime.products" id="product">
    <product name="Eclipse" application="org.eclipse.ui.ide.workbench">
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>
</plugin>
