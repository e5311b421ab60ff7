<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <!-- The editor -->

  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.relmodel.dsl.ui.model" name="relmodel Model"
        base-type="org.eclipse.core.runtime.text" file-extensions="ast,rel"
        describer="org.relmodel.dsl.ui.content.ModelDescriber"/>
    <content-type id="org.relmodel.dsl.ui.sure" name="SURE File"
        base-type="org.eclipse.core.runtime.text" file-extensions="mod"
        describer="org.relmodel.dsl.ui.content.SureDescriber"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.relmodel.dsl.ui.editor" name="relmodel Editor" icon="icons/model.png"
        class="org.relmodel.dsl.ui.editor.ModelEditor" default="true"
        contributorClass="org.eclipse.ui.editors.text.TextEditorActionContributor">
      <contentTypeBinding contentTypeId="org.relmodel.dsl.ui.model"/>
      <contentTypeBinding contentTypeId="org.relmodel.dsl.ui.sure"/>
    </editor>
  </extension>
  <extension point="org.eclipse.ui.themes">
    <themeElementCategory id="org.relmodel.dsl.ui.colours" label="relmodel"/>
    <colorDefinition id="org.relmodel.dsl.ui.keyword" label="Keyword"
        categoryId="org.relmodel.dsl.ui.colours" value="127,0,85"/>
    <colorDefinition id="org.relmodel.dsl.ui.comment" label="Comment"
        categoryId="org.relmodel.dsl.ui.colours" value="63,112,85"/>
    <colorDefinition id="org.relmodel.dsl.ui.number" label="Number"
        categoryId="org.relmodel.dsl.ui.colours" value="150,75,0"/>
    <colorDefinition id="org.relmodel.dsl.ui.quoted" label="Quoted SURE text"
        categoryId="org.relmodel.dsl.ui.colours" value="42,0,255"/>
    <colorDefinition id="org.relmodel.dsl.ui.constant" label="Constant"
        categoryId="org.relmodel.dsl.ui.colours" value="0,90,130"/>
    <colorDefinition id="org.relmodel.dsl.ui.state_variable" label="State variable"
        categoryId="org.relmodel.dsl.ui.colours" value="0,0,192"/>
    <colorDefinition id="org.relmodel.dsl.ui.variable" label="Variable definition"
        categoryId="org.relmodel.dsl.ui.colours" value="106,62,62"/>
    <colorDefinition id="org.relmodel.dsl.ui.loop_variable" label="Loop variable"
        categoryId="org.relmodel.dsl.ui.colours" value="100,70,160"/>
    <colorDefinition id="org.relmodel.dsl.ui.block" label="Stage or fault type"
        categoryId="org.relmodel.dsl.ui.colours" value="0,110,110"/>
    <colorDefinition id="org.relmodel.dsl.ui.property" label="Property"
        categoryId="org.relmodel.dsl.ui.colours" value="100,70,160"/>
    <colorDefinition id="org.relmodel.dsl.ui.function" label="Function"
        categoryId="org.relmodel.dsl.ui.colours" value="100,100,0"/>
  </extension>
  <extension point="org.eclipse.e4.ui.css.swt.theme">
    <stylesheet uri="css/dark.css">
      <themeid refid="org.eclipse.e4.ui.css.theme.e4_dark"/>
    </stylesheet>
  </extension>

  <!-- Problems and occurrences -->

  <extension point="org.eclipse.core.resources.markers" id="org.relmodel.dsl.ui.problem"
      name="relmodel Problem">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <persistent value="false"/>
  </extension>
  <extension point="org.eclipse.ui.startup">
    <startup class="org.relmodel.dsl.ui.model.ClosedModels$Startup"/>
  </extension>
  <extension point="org.eclipse.ui.ide.markerResolution">
    <markerResolutionGenerator markerType="org.relmodel.dsl.ui.problem"
        class="org.relmodel.dsl.ui.model.Fix$ForMarkers"/>
  </extension>
  <extension point="org.eclipse.ui.editors.annotationTypes">
    <!-- A type with no look of its own: the editor underlines a problem itself, and only once. -->
    <type name="org.relmodel.dsl.ui.problem" markerType="org.relmodel.dsl.ui.problem"/>
    <type name="org.relmodel.dsl.ui.occurrence"/>
  </extension>
  <extension point="org.eclipse.ui.editors.markerAnnotationSpecification">
    <specification annotationType="org.relmodel.dsl.ui.occurrence"
        label="relmodel Occurrences" presentationLayer="4" contributesToHeader="false"
        colorPreferenceKey="relmodelOccurrenceColour" colorPreferenceValue="212,212,212"
        highlightPreferenceKey="relmodelOccurrenceHighlight" highlightPreferenceValue="true"
        textPreferenceKey="relmodelOccurrenceInText" textPreferenceValue="false"
        overviewRulerPreferenceKey="relmodelOccurrenceInOverview" overviewRulerPreferenceValue="true"
        verticalRulerPreferenceKey="relmodelOccurrenceInRuler" verticalRulerPreferenceValue="false"/>
  </extension>

  <!-- Commands -->

  <extension point="org.eclipse.ui.commands">
    <category id="org.relmodel.dsl.ui.commands" name="relmodel"/>
    <command id="org.relmodel.dsl.ui.solve" name="Solve" categoryId="org.relmodel.dsl.ui.commands"
        description="Find the probability of failure by the mission time"
        defaultHandler="org.relmodel.dsl.ui.solve.SolveHandler"/>
    <command id="org.relmodel.dsl.ui.simulate" name="Simulate" categoryId="org.relmodel.dsl.ui.commands"
        description="Estimate the probability of failure from random missions"
        defaultHandler="org.relmodel.dsl.ui.solve.SimulateHandler"/>
    <command id="org.relmodel.dsl.ui.explain" name="Explain" categoryId="org.relmodel.dsl.ui.commands"
        description="Find the likeliest paths to failure, and the constants that matter"
        defaultHandler="org.relmodel.dsl.ui.solve.ExplainHandler"/>
    <command id="org.relmodel.dsl.ui.showReport" name="Show Report" categoryId="org.relmodel.dsl.ui.commands"
        description="Open the report beside the model"
        defaultHandler="org.relmodel.dsl.ui.solve.ReportHandler"/>
    <command id="org.relmodel.dsl.ui.export" name="Export Model"
        categoryId="org.relmodel.dsl.ui.commands"
        description="Write the model for SURE, or in another format"
        defaultHandler="org.relmodel.dsl.ui.solve.ExportHandler">
      <commandParameter id="org.relmodel.dsl.ui.export.format" name="Format" optional="true"/>
    </command>
    <command id="org.relmodel.dsl.ui.reset" name="Reset Chosen Values"
        categoryId="org.relmodel.dsl.ui.commands"
        description="Take back the chosen mission time, or the chosen inputs"
        defaultHandler="org.relmodel.dsl.ui.solve.ResetHandler">
      <commandParameter id="org.relmodel.dsl.ui.reset.what" name="What" optional="true"/>
    </command>
    <command id="org.relmodel.dsl.ui.openDeclaration" name="Open Declaration"
        categoryId="org.relmodel.dsl.ui.commands"/>
    <command id="org.relmodel.dsl.ui.rename" name="Rename..."
        categoryId="org.relmodel.dsl.ui.commands"/>
    <command id="org.relmodel.dsl.ui.format" name="Format"
        categoryId="org.relmodel.dsl.ui.commands"/>
    <command id="org.relmodel.dsl.ui.toggleComment" name="Toggle Comment"
        categoryId="org.relmodel.dsl.ui.commands"/>
  </extension>
  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.relmodel.dsl.ui.solve" icon="icons/solve.png"/>
    <image commandId="org.relmodel.dsl.ui.export" icon="icons/export.png"/>
  </extension>
  <extension point="org.eclipse.ui.contexts">
    <context id="org.relmodel.dsl.ui.context" name="Editing a relmodel Model"
        parentId="org.eclipse.ui.textEditorScope"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key sequence="M1+M3+CR" commandId="org.relmodel.dsl.ui.solve"
        contextId="org.relmodel.dsl.ui.context" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="F3" commandId="org.relmodel.dsl.ui.openDeclaration"
        contextId="org.relmodel.dsl.ui.context" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M2+M3+R" commandId="org.relmodel.dsl.ui.rename"
        contextId="org.relmodel.dsl.ui.context" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+M2+F" commandId="org.relmodel.dsl.ui.format"
        contextId="org.relmodel.dsl.ui.context" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+/" commandId="org.relmodel.dsl.ui.toggleComment"
        contextId="org.relmodel.dsl.ui.context" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+7" commandId="org.relmodel.dsl.ui.toggleComment"
        contextId="org.relmodel.dsl.ui.context" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.core.expressions.propertyTesters">
    <propertyTester id="org.relmodel.dsl.ui.offeredCommands" namespace="org.relmodel.dsl.ui" properties="offers"
        type="java.lang.Object" class="org.relmodel.dsl.ui.editor.OfferedCommands"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.relmodel.dsl.ui.inEditor">
      <with variable="activeEditorId"><equals value="org.relmodel.dsl.ui.editor"/></with>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar?after=additions">
      <toolbar id="org.relmodel.dsl.ui.toolbar" label="relmodel">
        <command commandId="org.relmodel.dsl.ui.solve" tooltip="Solve">
          <visibleWhen checkEnabled="false">
            <and>
              <reference definitionId="org.relmodel.dsl.ui.inEditor"/>
              <with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="solve"/></with>
            </and>
          </visibleWhen>
        </command>
        <command commandId="org.relmodel.dsl.ui.export" tooltip="Export SURE File">
          <visibleWhen checkEnabled="false">
            <and>
              <reference definitionId="org.relmodel.dsl.ui.inEditor"/>
              <with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="export-sure"/></with>
            </and>
          </visibleWhen>
        </command>
      </toolbar>
    </menuContribution>
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=additions">
      <menu id="org.relmodel.dsl.ui.menu" label="Model" mnemonic="M">
        <visibleWhen checkEnabled="false"><reference definitionId="org.relmodel.dsl.ui.inEditor"/></visibleWhen>
        <command commandId="org.relmodel.dsl.ui.solve" label="Solve..." mnemonic="l">
          <visibleWhen checkEnabled="false"><with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="solve"/></with></visibleWhen>
        </command>
        <command commandId="org.relmodel.dsl.ui.simulate" label="Simulate..." mnemonic="S">
          <visibleWhen checkEnabled="false"><with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="simulate"/></with></visibleWhen>
        </command>
        <command commandId="org.relmodel.dsl.ui.explain" label="Explain..." mnemonic="E">
          <visibleWhen checkEnabled="false"><with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="explain"/></with></visibleWhen>
        </command>
        <command commandId="org.relmodel.dsl.ui.showReport" mnemonic="p"/>
        <command commandId="org.relmodel.dsl.ui.reset" label="Reset Time" mnemonic="T">
          <parameter name="org.relmodel.dsl.ui.reset.what" value="time"/>
          <visibleWhen checkEnabled="false"><with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="reset-time"/></with></visibleWhen>
        </command>
        <command commandId="org.relmodel.dsl.ui.reset" label="Reset Inputs" mnemonic="I">
          <parameter name="org.relmodel.dsl.ui.reset.what" value="inputs"/>
          <visibleWhen checkEnabled="false"><with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="reset-inputs"/></with></visibleWhen>
        </command>
        <command commandId="org.relmodel.dsl.ui.export" label="Export SURE File..." mnemonic="x">
          <parameter name="org.relmodel.dsl.ui.export.format" value="sure"/>
          <visibleWhen checkEnabled="false"><with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="export-sure"/></with></visibleWhen>
        </command>
        <menu label="Export As" mnemonic="A">
          <command commandId="org.relmodel.dsl.ui.export" label="Listing..." mnemonic="L">
            <parameter name="org.relmodel.dsl.ui.export.format" value="listing"/>
            <visibleWhen checkEnabled="false"><with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="export-listing"/></with></visibleWhen>
          </command>
          <command commandId="org.relmodel.dsl.ui.export" label="PRISM Model..." mnemonic="P">
            <parameter name="org.relmodel.dsl.ui.export.format" value="prism"/>
            <visibleWhen checkEnabled="false"><with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="export-prism"/></with></visibleWhen>
          </command>
          <command commandId="org.relmodel.dsl.ui.export" label="Graphviz Graph..." mnemonic="G">
            <parameter name="org.relmodel.dsl.ui.export.format" value="dot"/>
            <visibleWhen checkEnabled="false"><with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="export-dot"/></with></visibleWhen>
          </command>
        </menu>
        <separator name="edit" visible="true"/>
        <command commandId="org.relmodel.dsl.ui.openDeclaration"/>
        <command commandId="org.relmodel.dsl.ui.rename"/>
        <command commandId="org.relmodel.dsl.ui.format"/>
        <command commandId="org.relmodel.dsl.ui.toggleComment"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="popup:#RelmodelEditorContext?before=group.copy">
      <separator name="org.relmodel.dsl.ui.solve" visible="true"/>
      <command commandId="org.relmodel.dsl.ui.solve" label="Solve..." mnemonic="o">
        <visibleWhen checkEnabled="false"><with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="solve"/></with></visibleWhen>
      </command>
      <command commandId="org.relmodel.dsl.ui.simulate" label="Simulate..." mnemonic="m">
        <visibleWhen checkEnabled="false"><with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="simulate"/></with></visibleWhen>
      </command>
      <command commandId="org.relmodel.dsl.ui.explain" label="Explain..." mnemonic="E">
        <visibleWhen checkEnabled="false"><with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="explain"/></with></visibleWhen>
      </command>
      <command commandId="org.relmodel.dsl.ui.showReport" mnemonic="p"/>
      <command commandId="org.relmodel.dsl.ui.reset" label="Reset Time" mnemonic="T">
        <parameter name="org.relmodel.dsl.ui.reset.what" value="time"/>
        <visibleWhen checkEnabled="false"><with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="reset-time"/></with></visibleWhen>
      </command>
      <command commandId="org.relmodel.dsl.ui.reset" label="Reset Inputs" mnemonic="I">
        <parameter name="org.relmodel.dsl.ui.reset.what" value="inputs"/>
        <visibleWhen checkEnabled="false"><with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="reset-inputs"/></with></visibleWhen>
      </command>
      <command commandId="org.relmodel.dsl.ui.export" label="Export SURE File..." mnemonic="x">
        <parameter name="org.relmodel.dsl.ui.export.format" value="sure"/>
        <visibleWhen checkEnabled="false"><with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="export-sure"/></with></visibleWhen>
      </command>
      <menu label="Export As" mnemonic="A">
        <command commandId="org.relmodel.dsl.ui.export" label="Listing..." mnemonic="L">
          <parameter name="org.relmodel.dsl.ui.export.format" value="listing"/>
          <visibleWhen checkEnabled="false"><with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="export-listing"/></with></visibleWhen>
        </command>
        <command commandId="org.relmodel.dsl.ui.export" label="PRISM Model..." mnemonic="P">
          <parameter name="org.relmodel.dsl.ui.export.format" value="prism"/>
          <visibleWhen checkEnabled="false"><with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="export-prism"/></with></visibleWhen>
        </command>
        <command commandId="org.relmodel.dsl.ui.export" label="Graphviz Graph..." mnemonic="G">
          <parameter name="org.relmodel.dsl.ui.export.format" value="dot"/>
          <visibleWhen checkEnabled="false"><with variable="activeEditor"><test property="org.relmodel.dsl.ui.offers" value="export-dot"/></with></visibleWhen>
        </command>
      </menu>
      <separator name="org.relmodel.dsl.ui.edit" visible="true"/>
      <command commandId="org.relmodel.dsl.ui.openDeclaration"/>
      <command commandId="org.relmodel.dsl.ui.rename"/>
      <command commandId="org.relmodel.dsl.ui.format"/>
      <command commandId="org.relmodel.dsl.ui.toggleComment"/>
    </menuContribution>
    <menuContribution locationURI="popup:org.eclipse.ui.popup.any?after=additions">
      <command commandId="org.relmodel.dsl.ui.solve" label="Solve...">
        <visibleWhen checkEnabled="false">
          <with variable="activeMenuSelection">
            <count value="1"/>
            <iterate>
              <instanceof value="org.eclipse.core.resources.IFile"/>
              <or>
                <test property="org.eclipse.core.resources.contentTypeId" value="org.relmodel.dsl.ui.model"/>
                <test property="org.eclipse.core.resources.contentTypeId" value="org.relmodel.dsl.ui.sure"/>
              </or>
            </iterate>
          </with>
        </visibleWhen>
      </command>
    </menuContribution>
  </extension>

  <!-- The view, the wizard and the preferences -->

  <extension point="org.eclipse.ui.views">
    <category id="org.relmodel.dsl.ui.views" name="relmodel"/>
    <view id="org.relmodel.dsl.ui.results" name="Results" icon="icons/results.png"
        category="org.relmodel.dsl.ui.views" class="org.relmodel.dsl.ui.solve.ResultsView"/>
    <view id="org.relmodel.dsl.ui.report" name="Report" icon="icons/results.png"
        category="org.relmodel.dsl.ui.views" class="org.relmodel.dsl.ui.solve.ReportView"/>
  </extension>
  <extension point="org.eclipse.ui.newWizards">
    <category id="org.relmodel.dsl.ui.wizards" name="relmodel"/>
    <wizard id="org.relmodel.dsl.ui.newModel" name="Reliability Model" icon="icons/model.png"
        category="org.relmodel.dsl.ui.wizards" class="org.relmodel.dsl.ui.wizard.NewModelWizard">
      <description>Start a model from one of the examples.</description>
    </wizard>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="*">
      <view id="org.relmodel.dsl.ui.results" relative="org.eclipse.ui.views.ProblemView"
          relationship="stack" visible="false"/>
      <view id="org.relmodel.dsl.ui.report" relative="org.eclipse.ui.editorss"
          relationship="right" ratio="0.5" visible="false"/>
    </perspectiveExtension>
    <perspectiveExtension targetID="org.eclipse.ui.resourcePerspective">
      <newWizardShortcut id="org.relmodel.dsl.ui.newModel"/>
      <viewShortcut id="org.relmodel.dsl.ui.results"/>
    </perspectiveExtension>
  </extension>
  <extension point="org.eclipse.core.runtime.preferences">
    <initializer class="org.relmodel.dsl.ui.Options"/>
  </extension>
  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.relmodel.dsl.ui.preferences" name="relmodel" class="org.relmodel.dsl.ui.OptionsPage"/>
  </extension>
</plugin>
