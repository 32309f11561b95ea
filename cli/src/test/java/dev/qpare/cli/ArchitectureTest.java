package dev.qpare.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.qpare.pass.PassFactory;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.matches(Pattern.compile(".*/test(-classes)?/.*")))
          .importPackages("dev.qpare");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.qpare.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  /** The rows, from the lowest. The pass manager's API lies below them all. */
  private static final List<List<String>> ROWS =
      List.of(
          List.of("dev.qpare.pass"),
          List.of("dev.qpare.passes.algebra"),
          List.of("dev.qpare.passes.shared..", "dev.qpare.rewrite"),
          List.of("dev.qpare.passes.synthesis.."),
          List.of("dev.qpare.passes.transforms.."),
          List.of("dev.qpare.passes.targets.."),
          List.of("dev.qpare.passes.levels", "dev.qpare.synthesis"));

  private static String[] packagesOf(List<List<String>> rows) {
    return rows.stream().flatMap(List::stream).toArray(String[]::new);
  }

  @Test
  void eachRowUsesOnlyTheRowsBelowIt() {
    for (int row = 1; row < ROWS.size(); row++) {
      noClasses()
          .that()
          .resideInAnyPackage(packagesOf(ROWS.subList(row - 1, row)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packagesOf(ROWS.subList(row, ROWS.size())))
          .check(CLASSES);
    }
  }

  @Test
  void everyClassOfThePassesIsInARowOrInTheChecker() {
    classes()
        .that()
        .resideInAPackage("dev.qpare.passes..")
        .and()
        .resideOutsideOfPackage("dev.qpare.passes.checker..")
        .should()
        .resideInAnyPackage(packagesOf(ROWS))
        .check(CLASSES);
  }

  @Test
  void synthesisAndAlgebraHoldNoPass() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.qpare.passes.algebra", "dev.qpare.passes.synthesis..")
        .should()
        .beAssignableTo(PassFactory.class)
        .check(CLASSES);
  }

  @Test
  void theCommandUsesOnlyWhatIsExported() {
    noClasses()
        .that()
        .resideInAPackage("dev.qpare.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.qpare.passes..", "dev.qpare.grammar.*..", "dev.qpare.ir.*..")
        .check(CLASSES);
  }

  @Test
  void onlyTheContextReadsTheClock() {
    noClasses()
        .that()
        .resideInAnyPackage(packagesOf(ROWS.subList(1, ROWS.size())))
        .should()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(CLASSES);
  }

  @Test
  void thePassesDoNotLeanOnTheChecker() {
    noClasses()
        .that()
        .resideInAnyPackage(packagesOf(ROWS))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.qpare.verify", "dev.qpare.passes.checker..")
        .check(CLASSES);
  }

  @Test
  void theCheckerSharesNoAlgebraWithThePasses() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.qpare.verify", "dev.qpare.passes.checker..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("dev.qpare.passes..", "dev.qpare.rewrite")
                .and(resideOutsideOfPackages("dev.qpare.passes.checker..")))
        .check(CLASSES);
  }
}
