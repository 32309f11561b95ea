package dev.qpare.passes.synthesis.cliffordt;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Solves |t|^2 = x for t in Z[w], where the norm of x is easy to factor. */
final class NormEquation {
  private static final int CERTAINTY = 20;
  private static final int LARGEST_TRIAL_DIVISOR = 100;
  private static final int RHO_STEPS = 1024;
  private static final int STEPS_PER_GCD = 32;
  private static final int MOST_BASES = 200;

  /** The fundamental unit 1 + sqrt(2), and its inverse. */
  private static final Cyclotomic UNIT = Cyclotomic.ROOT_TWO.plus(Cyclotomic.ONE);

  private static final Cyclotomic INVERSE_UNIT = Cyclotomic.ROOT_TWO.minus(Cyclotomic.ONE);

  private NormEquation() {}

  /** Returns an exact solution for a doubly positive x, or null if none exists or is found. */
  static @Nullable Cyclotomic solve(Cyclotomic x) {
    if (x.isZero()) {
      return x;
    }
    Set<BigInteger> primes = new TreeSet<>();
    if (!factor(x.realNorm(), primes)) {
      return null;
    }
    Cyclotomic rest = x;
    Cyclotomic root = Cyclotomic.ONE;
    for (BigInteger prime : primes) {
      Cyclotomic divisor = divisorOf(prime);
      for (Cyclotomic factor : List.of(divisor, divisor.twin())) {
        Cyclotomic length = factor.squaredLength();
        Cyclotomic quotient = length.realNorm().equals(ONE) ? null : rest.over(length);
        for (; quotient != null; quotient = rest.over(length)) {
          rest = quotient;
          root = root.times(factor);
        }
      }
      if (rest.realNorm().mod(prime).signum() == 0) {
        return null;
      }
    }
    // What is left is a doubly positive unit, and so an even power of the fundamental one.
    while (!rest.equals(Cyclotomic.ONE)) {
      boolean large = rest.b().signum() > 0;
      rest = rest.times((large ? INVERSE_UNIT : UNIT).squaredLength());
      root = root.times(large ? UNIT : INVERSE_UNIT);
    }
    return root;
  }

  /** Returns a prime of Z[w] that divides a prime p, from a root of -1, -2 or 2 modulo p. */
  private static Cyclotomic divisorOf(BigInteger p) {
    if (p.equals(TWO)) {
      return Cyclotomic.ONE.plus(Cyclotomic.OMEGA);
    }
    BigInteger quarter = p.add(ONE).shiftRight(2);
    Cyclotomic multiple =
        switch (p.intValue() & 7) {
          case 1 -> Cyclotomic.of(nonResidue(p).modPow(p.shiftRight(3), p)).plus(Cyclotomic.OMEGA);
          case 5 -> Cyclotomic.of(TWO.modPow(p.shiftRight(2), p)).plus(Cyclotomic.I);
          case 3 ->
              Cyclotomic.of(p.subtract(TWO).modPow(quarter, p))
                  .plus(Cyclotomic.I.times(Cyclotomic.ROOT_TWO));
          default -> Cyclotomic.of(TWO.modPow(quarter, p)).plus(Cyclotomic.ROOT_TWO);
        };
    return Cyclotomic.of(p).gcd(multiple);
  }

  private static BigInteger nonResidue(BigInteger p) {
    int base = 3;
    while (base < MOST_BASES && BigInteger.valueOf(base).modPow(p.shiftRight(1), p).equals(ONE)) {
      base++;
    }
    return BigInteger.valueOf(base);
  }

  /** Collects the prime factors of a number, and returns whether it found them all. */
  private static boolean factor(BigInteger number, Set<BigInteger> primes) {
    BigInteger rest = number;
    for (int trial = 2; trial <= LARGEST_TRIAL_DIVISOR; trial += trial == 2 ? 1 : 2) {
      BigInteger divisor = BigInteger.valueOf(trial);
      while (rest.mod(divisor).signum() == 0) {
        rest = rest.divide(divisor);
        primes.add(divisor);
      }
    }
    return split(rest, primes);
  }

  /** Goes on with a bounded run of Pollard's rho. Another candidate is cheaper than a long one. */
  private static boolean split(BigInteger number, Set<BigInteger> primes) {
    if (number.equals(ONE)) {
      return true;
    }
    if (number.isProbablePrime(CERTAINTY)) {
      primes.add(number);
      return true;
    }
    BigInteger saved = TWO;
    BigInteger current = TWO;
    BigInteger product = ONE;
    for (int step = 1; step <= RHO_STEPS; step++) {
      current = current.multiply(current).add(ONE).mod(number);
      product = product.multiply(current.subtract(saved)).mod(number);
      saved = Integer.bitCount(step) == 1 ? current : saved;
      BigInteger common =
          step < STEPS_PER_GCD || step % STEPS_PER_GCD == 0 ? product.gcd(number) : ONE;
      if (!common.equals(ONE)) {
        return !common.equals(number)
            && split(common, primes)
            && split(number.divide(common), primes);
      }
    }
    return false;
  }
}
