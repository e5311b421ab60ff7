package org.relmodel.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.apiguardian.api.API;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.care3.decomposition.Decomposition;
import org.relmodel.engine.care3.stages.StageSolver;
import org.relmodel.engine.explore.Explorer;
import org.relmodel.engine.reduction.Reducer;
import org.relmodel.engine.simulation.MissionRunner;
import org.relmodel.engine.simulation.importance.RuleSimulation;
import org.relmodel.engine.solve.Solvers;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.relmodel");

  @Test
  void theEngineIsAPlainLibrary() {
    classes()
        .that()
        .resideInAPackage("org.relmodel.engine..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.relmodel.engine..",
            "java..",
            "org.apache.commons..",
            "ch.obermuhlner..",
            "org.objectweb.asm..",
            "org.jspecify..",
            "org.apiguardian..")
        .check(PRODUCT);
  }

  @Test
  void theLanguageKnowsNoFrontEnd() {
    noClasses()
        .that()
        .resideInAPackage("org.relmodel.dsl..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.relmodel.cli..", "picocli..")
        .check(PRODUCT);
  }

  @Test
  void theEditingServicesKnowNoProtocolAndTheLanguageNoEditor() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.relmodel.dsl.ide.lsp")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.eclipse.lsp4j..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackages("org.relmodel.dsl.ide..", "org.relmodel.cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.relmodel.dsl.ide..")
        .check(PRODUCT);
  }

  @Test
  void frontEndsReachTheEngineOnlyThroughTheAnalyses() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.relmodel.engine..", "org.relmodel.dsl.analysis")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            Explorer.class,
            Solvers.class,
            Reducer.class,
            StageSolver.class,
            Decomposition.class,
            MissionRunner.class,
            RuleSimulation.class)
        .check(PRODUCT);
  }

  @Test
  void everyPackageHereIsMarkedInternal() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
        .hasSizeGreaterThan(20)
        .allSatisfy(
            it ->
                assertThat(it.getAnnotationOfType(API.class).status())
                    .isEqualTo(API.Status.INTERNAL));
  }

  @Test
  void dataMovesOneWay() {
    slices().matching("org.relmodel.engine.(**)").should().beFreeOfCycles().check(PRODUCT);
    slices().matching("org.relmodel.dsl.(*)").should().beFreeOfCycles().check(PRODUCT);
  }
}
