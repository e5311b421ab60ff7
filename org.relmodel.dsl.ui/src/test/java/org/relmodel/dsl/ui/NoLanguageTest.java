package org.relmodel.dsl.ui;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class NoLanguageTest {
  @Test
  void thePlugInSeesNeitherTheTreeNorTheSolvers() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.eclipse.emf..",
            "org.eclipse.xtext..",
            "org.relmodel.dsl.ast..",
            "org.relmodel.dsl.syntax",
            "org.relmodel.dsl.scoping",
            "org.relmodel.dsl.ide.lsp",
            "org.relmodel.engine.explore")
        .check(new ClassFileImporter().importPackages("org.relmodel.dsl.ui"));
  }
}
