package dev.qpare.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import org.junit.jupiter.api.Test;

class AngleTest {
  @Test
  void exactSumsNeverRoundOrOverflow() {
    Angle tiny = Angle.ofPi(1, Long.MAX_VALUE).half();
    assertEquals(Angle.ofPi(1, 3), Angle.ofPi(1, 3).plus(tiny).minus(tiny));
    Angle huge = Angle.ofEighths(Long.MAX_VALUE);
    assertEquals(6, huge.plus(huge).eighths());
  }

  @Test
  void reducesToHalfATurnEitherWay() {
    assertEquals(Angle.PI, Angle.PI.negate().reduced());
    assertEquals(Angle.ofPi(-1, 3), Angle.ofPi(11, 3).reduced());
  }

  @Test
  void snapsOnlyWithinTheToleranceAndKeepsWholeTurns() {
    Angle near = Angle.ofRadians(9 * Math.PI / 4 + 1e-10);
    assertEquals(-1, near.snapped(Angle.DEFAULT_TOLERANCE).eighths());
    assertEquals(Angle.ofEighths(9), near.snapped(1e-9));
  }

  @Test
  void symbolsAddAndCancel() {
    Angle theta = Angle.ofSymbol("theta");
    Angle sum = theta.half().plus(Angle.ofEighths(3)).plus(Angle.ofRadians(0.25));
    assertEquals("theta/2+3*pi/4+0.25", sum.toString());
    assertEquals(1.25 + 3 * Math.PI / 4, sum.radians(Map.of("theta", 2.0)), 1e-15);
    assertFalse(sum.minus(theta.half()).isSymbolic());
    assertThrows(IllegalArgumentException.class, sum::radians);
  }

  @Test
  void refusesWhatIsNotFinite() {
    assertThrows(ArithmeticException.class, () -> Angle.ofRadians(Double.NaN));
  }
}
