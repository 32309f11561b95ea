package dev.qpare.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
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

  @Test
  void whatPassesShareKnowsNoPass() {
    String[] shared = {
      "dev.qpare.pass", "dev.qpare.rewrite", "..passes.algebra", "..passes.shared.."
    };
    noClasses()
        .that()
        .resideInAnyPackage(shared)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("dev.qpare.passes..").and(resideOutsideOfPackages(shared)))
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
