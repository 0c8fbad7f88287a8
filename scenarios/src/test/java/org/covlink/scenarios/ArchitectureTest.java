package org.covlink.scenarios;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.covlink.plugin.Plugins;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.covlink");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void nothingElseNamesABuiltInEstimator() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.covlink.estimators..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.covlink.estimators..")
        .check(CLASSES);
  }

  @Test
  void estimatorsSeeOnlyThePublicApiAndNeverAChannel() {
    noClasses()
        .that()
        .resideInAPackage("org.covlink.estimators..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.covlink.internal..", "org.covlink.channel..")
        .check(CLASSES);
  }

  /** The runner is the simulator's own outer half, and is released with it. */
  @Test
  void onlyTheRunnerSeesTheSimulatorsInternals() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.covlink.cli..", "org.covlink.contract..", "org.covlink.estimators..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.covlink.internal..", "org.covlink.runner.internal..")
        .check(CLASSES);
  }

  @Test
  void publicSignaturesNameNoInternalType() {
    assertThat(
            CLASSES.stream()
                .filter(
                    type ->
                        !type.getPackageName().matches(".*\\.(internal|cli).*")
                            && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(
                    unit ->
                        unit.getModifiers().contains(JavaModifier.PUBLIC)
                            || unit.getModifiers().contains(JavaModifier.PROTECTED))
                .flatMap(unit -> unit.getAllInvolvedRawTypes().stream())
                .map(JavaClass::getName))
        .contains(Plugins.class.getName())
        .noneMatch(name -> name.contains(".internal."));
  }
}
