package dev.qpare.pass;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.qpare.grammar.CircuitReader;
import org.junit.jupiter.api.Test;

class ResourcesTest {
  private static Resources of(String statements) {
    return Resources.of(
        new CircuitReader()
            .read(
                """
                OPENQASM 3;
                // qpare: added ancillas 3 to 4, which start and end in |0>
                include "stdgates.inc";
                qubit[3] q; qubit[2] a; bit[1] c; bit[1] qpare_m0; bit[1] qpare_m1;
                """
                    + statements));
  }

  @Test
  void aFallbackCountsByItsChanceAndAnotherBranchInFull() {
    String probe = "cx q[0], a[0]; ry(pi/3) a[0]; cx q[0], a[0]; B[0] = measure a[0];";
    String repair = "if (B == 1) { t q[0]; h q[0]; t q[0]; } reset a[0];";
    assertEquals(0.5, of((probe + repair).replace("B", "qpare_m0")).expectedT(), 1e-12);
    assertEquals(2, of((probe + repair).replace("B", "c")).expectedT());
  }

  @Test
  void measurementsAreInARowOnlyIfOneWaitsForTheOther() {
    String first = "qpare_m0[0] = measure a[0];";
    String second = "qpare_m1[0] = measure a[1];";
    assertEquals(1, of(first + second).measurementDepth());
    assertEquals(2, of(first + "if (qpare_m0 == 1) { x a[1]; }" + second).measurementDepth());
  }

  @Test
  void anAncillaIsInUseUntilItsReset() {
    assertEquals(4, of("x a[0]; reset a[0]; x a[1]; reset a[1]; x a[0]; x a[0];").peakQubits());
    assertEquals(5, of("x a[0]; x a[1]; reset a[0]; reset a[1];").peakQubits());
  }

  @Test
  void toffolisCountInLoopsAndInTheirFourTForm() {
    assertEquals(3, of("for int i in [0:2] { ccx q[0], q[1], q[2]; }").toffolis());
    String and =
        "h A; t A; cx q[0], A; tdg A; cx q[1], A; t A; cx q[0], A; tdg A; h A;"
            .replace("A", "a[0]");
    assertEquals(1, of(and).toffolis());
    assertEquals(0, of(and.replace("q[1]", "q[0]")).toffolis());
  }
}
