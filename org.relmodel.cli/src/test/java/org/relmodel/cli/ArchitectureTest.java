package org.relmodel.cli;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.concurrent.Executors;
import org.apiguardian.api.API;
import org.junit.jupiter.api.Test;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.Query;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Tasks;

/** Holds the layers that docs/architecture.md draws. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(it -> !it.contains("/dsl/ui/"))
          .importPackages("org.relmodel");

  private static final String[] FRONT_ENDS = {
    "org.relmodel.cli..", "org.relmodel.dsl.ide..", "org.relmodel.report.."
  };

  @Test
  void eachModuleUsesOnlyThoseBelowIt() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("engine")
        .definedBy("org.relmodel.engine..")
        .layer("analysis")
        .definedBy("org.relmodel.analysis..")
        .layer("formats")
        .definedBy("org.relmodel.formats..")
        .layer("report")
        .definedBy("org.relmodel.report..")
        .layer("dsl")
        .definedBy(
            resideInAPackage("org.relmodel.dsl..")
                .and(DescribedPredicate.not(resideInAPackage("org.relmodel.dsl.ide.."))))
        .layer("ide")
        .definedBy("org.relmodel.dsl.ide..")
        .layer("cli")
        .definedBy("org.relmodel.cli..")
        .whereLayer("engine")
        .mayNotAccessAnyLayer()
        .whereLayer("analysis")
        .mayOnlyAccessLayers("engine")
        .whereLayer("formats")
        .mayOnlyAccessLayers("analysis", "engine")
        .whereLayer("report")
        .mayOnlyAccessLayers("analysis", "engine")
        .whereLayer("dsl")
        .mayOnlyAccessLayers("formats", "analysis", "engine")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(PRODUCT);
  }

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
  void onlyTheLanguageKnowsEmfAndOnlyTheServerItsProtocol() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.relmodel.dsl..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.eclipse.emf..", "org.relmodel.dsl.ast..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackage("org.relmodel.dsl.ide.lsp")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.eclipse.lsp4j..")
        .check(PRODUCT);
  }

  @Test
  void frontEndsReachTheSolversOnlyThroughTheService() {
    noClasses()
        .that()
        .resideInAnyPackage(FRONT_ENDS)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                "org.relmodel.engine.solve",
                "org.relmodel.engine.transients",
                "org.relmodel.engine.semimarkov",
                "org.relmodel.engine.meanlife",
                "org.relmodel.engine.sensitivity",
                "org.relmodel.engine.chain",
                "org.relmodel.engine.simulation.importance",
                "org.relmodel.analysis.method",
                "org.relmodel.analysis.solve",
                "org.relmodel.analysis.measure",
                "org.relmodel.analysis.explain",
                "org.relmodel.analysis.simulate",
                "org.relmodel.analysis.sweep"))
        .check(PRODUCT);
    noClasses()
        .that()
        .doNotBelongToAnyOf(Analyses.class)
        .and()
        .areNotAssignableTo(Query.class)
        .should()
        .callMethodWhere(target(name("evaluate")).and(target(owner(assignableTo(Query.class)))))
        .check(PRODUCT);
  }

  @Test
  void theCommandsAndTheLiveAnswersDoNotCallTheCompiler() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.relmodel.cli..", "org.relmodel.dsl.ide.live", "org.relmodel.dsl.ide.lsp")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.relmodel.dsl.generator..", "org.relmodel.formats..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheRunContextReadsTheMachineAndOnlyTasksMakesThreads() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(RunContext.class)
        .should()
        .callMethod(Runtime.class, "maxMemory")
        .orShould()
        .callMethod(Runtime.class, "availableProcessors")
        .check(PRODUCT);
    noClasses()
        .that()
        .doNotBelongToAnyOf(Tasks.class)
        .should()
        .callConstructorWhere(target(owner(assignableTo(Thread.class))))
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Executors.class)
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

  /** The root package of the language wires the others together, and Xtext's own need it. */
  @Test
  void packagesFormNoCycles() {
    slices()
        .matching("org.relmodel.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            resideInAnyPackage(
                "org.relmodel.dsl", "org.relmodel.dsl.ast..", "org.relmodel.dsl.parser.."),
            DescribedPredicate.alwaysTrue())
        .check(PRODUCT);
  }
}
