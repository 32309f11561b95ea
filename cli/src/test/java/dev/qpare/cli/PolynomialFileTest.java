package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.cli.files.PolynomialFile;
import dev.qpare.ir.Angle;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolynomialFileTest {
  private static Angle firstTerm(String text, boolean diagonal) {
    BitSet first = BitSet.valueOf(new long[] {1});
    return new PolynomialFile("a.poly", text, diagonal).polynomial().terms().get(first);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void unrelatedDenominatorsDoNotPileUp(boolean diagonal) {
    StringBuilder text = new StringBuilder();
    for (int prime : List.of(3, 5, 7, 11, 13, 17, 19, 23)) {
      text.append(diagonal ? "0\n" : "1 ").append("pi/3 + pi/" + prime + "^100\n");
    }
    Angle sum = firstTerm(text.toString(), diagonal);
    assertTrue(sum.piMultiple().denominator().bitLength() <= 1010, sum::toString);
    assertEquals((diagonal ? 1 : 2) * Math.PI / 3, sum.reduced().radians(), 1e-12);
  }

  @Test
  void fractionsStayExactUpToAThousandBits() {
    assertEquals(0, firstTerm("1 pi/3^315\n1 pi/2^500 \t # both", false).remainder());
    assertTrue(firstTerm("1 pi/3^315\n1 pi/2^501", false).remainder() > 0);
  }
}
