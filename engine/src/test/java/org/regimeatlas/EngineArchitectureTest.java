package org.regimeatlas;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class EngineArchitectureTest {
  private static final JavaClasses ENGINE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.regimeatlas");

  @Test
  void knowsNothingOfSparkFilesOrPictures() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.spark..", "org.apache.hadoop..", "java.nio.file..", "java.awt..")
        .check(ENGINE);
  }

  @Test
  void packagesDependOneWay() {
    slices().matching("org.regimeatlas.internal.(*)..").should().beFreeOfCycles().check(ENGINE);
  }

  @Test
  void hasNoPublicSurface() {
    classes().should().resideInAPackage("org.regimeatlas.internal..").check(ENGINE);
  }
}
