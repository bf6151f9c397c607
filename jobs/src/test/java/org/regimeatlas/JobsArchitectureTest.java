package org.regimeatlas;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Data flows one way: study, sweep, store, aggregate, pictures. The command line joins them. */
class JobsArchitectureTest {
  private static final JavaClasses JOBS = load();

  private static JavaClasses load() {
    // The rules need only the names of Spark's classes, and reading them all is slow.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    return new ClassFileImporter()
        .importUrl(Atlas.class.getProtectionDomain().getCodeSource().getLocation());
  }

  /** The packages of a list in which a name without a dot is one of the product's. */
  private static String[] packages(String names) {
    return Arrays.stream(names.split(" ", -1))
        .map(name -> (name.contains(".") ? name : "org.regimeatlas.internal." + name) + "..")
        .toArray(String[]::new);
  }

  private static void forbid(String users, String used) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(users))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(used))
        .check(JOBS);
  }

  @Test
  void packagesDependOneWay() {
    slices().matching("org.regimeatlas.internal.(*)..").should().beFreeOfCycles().check(JOBS);
  }

  @Test
  void aStudyIsReadWithoutSparkOrStorage() {
    forbid("input output study", "store sweep figure org.apache.spark org.apache.hadoop");
  }

  @Test
  void theDataNeverDependsOnDrawing() {
    forbid("study sweep store", "aggregate compare figure picture report java.awt org.jfree");
  }

  @Test
  void aggregatesReadOnlyWhatWasStored() {
    forbid("aggregate compare picture report", "sweep kernel");
  }

  @Test
  void analysesStartNoSpark() {
    forbid("estimate inspect scan curves management papers", "spark sweep org.apache.spark");
  }

  @Test
  void onlyTheCommandLineReadsArguments() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.regimeatlas", "org.regimeatlas.internal.cli")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "org.regimeatlas.internal.cli")
        .check(JOBS);
  }

  @Test
  void onlyTheMainClassesArePublicSurface() {
    classes()
        .that()
        .resideOutsideOfPackage("org.regimeatlas.internal..")
        .and()
        .arePublic()
        .should()
        .haveNameMatching("org\\.regimeatlas\\.(Atlas|\\w+Job)")
        .check(JOBS);
  }
}
