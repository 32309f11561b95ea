package dev.qpare.pass;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a user chooses for a whole run. It is immutable. */
public final class Settings {
  /**
   * The least value of {@link #maxAngle()}, below which one rotation would take hundreds of gates.
   */
  public static final double LEAST_MAX_ANGLE = 0.01;

  private long seed;
  private int threads = Runtime.getRuntime().availableProcessors();
  private @Nullable Duration timeLimit;
  private Objective objective = Objective.CX;
  private double angleTolerance = Angle.DEFAULT_TOLERANCE;
  private Set<String> keep = Set.of();
  private @Nullable Coupling coupling;
  private @Nullable Set<Gate> basis;
  private boolean routing;
  private @Nullable List<Integer> initialLayout;
  private @Nullable Calibration calibration;
  private double maxAngle = Double.POSITIVE_INFINITY;
  private double approximation;
  private boolean measured;
  private @Nullable CostFunction costFunction;
  private List<Decomposition> decompositions = List.of();
  private List<NativeGate> nativeGates = List.of();
  private int ancillas;
  private int mostQubits = Integer.MAX_VALUE;
  private boolean reorder;
  private boolean feedForward;

  private Settings() {}

  /** Returns seed 0, all cores, the CNOT objective, and no deadline, device or kept gates. */
  public static Settings defaults() {
    return new Settings();
  }

  private Settings copy() {
    Settings copy = new Settings();
    copy.seed = seed;
    copy.threads = threads;
    copy.timeLimit = timeLimit;
    copy.objective = objective;
    copy.angleTolerance = angleTolerance;
    copy.keep = keep;
    copy.coupling = coupling;
    copy.basis = basis;
    copy.routing = routing;
    copy.initialLayout = initialLayout;
    copy.calibration = calibration;
    copy.maxAngle = maxAngle;
    copy.approximation = approximation;
    copy.measured = measured;
    copy.costFunction = costFunction;
    copy.decompositions = decompositions;
    copy.nativeGates = nativeGates;
    copy.ancillas = ancillas;
    copy.mostQubits = mostQubits;
    copy.reorder = reorder;
    copy.feedForward = feedForward;
    return copy;
  }

  /** Returns the seed of every random choice. */
  public long seed() {
    return seed;
  }

  /** Returns a copy with another {@link #seed()}. */
  public Settings withSeed(long value) {
    Settings copy = copy();
    copy.seed = value;
    return copy;
  }

  /** Returns the number of threads, which changes only the speed unless time is limited. */
  public int threads() {
    return threads;
  }

  /** Returns a copy with another {@link #threads()}. */
  public Settings withThreads(int value) {
    if (value < 1) {
      throw new IllegalArgumentException("threads cannot be " + value);
    }
    Settings copy = copy();
    copy.threads = value;
    return copy;
  }

  /** Returns the time after which searches give their best result so far. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(timeLimit);
  }

  /** Returns a copy with another {@link #timeLimit()}. */
  public Settings withTimeLimit(Duration value) {
    Settings copy = copy();
    copy.timeLimit = value;
    return copy;
  }

  /** Returns what to put first. */
  public Objective objective() {
    return objective;
  }

  /** Returns a copy with another {@link #objective()}, and no {@link #costFunction()}. */
  public Settings withObjective(Objective value) {
    Settings copy = copy();
    copy.objective = value;
    copy.costFunction = null;
    return copy;
  }

  /** Returns what judges whole circuits, if the {@link #objective()} alone does not. */
  public Optional<CostFunction> costFunction() {
    return Optional.ofNullable(costFunction);
  }

  /** Returns a copy with another {@link #costFunction()}, and with its guide as the objective. */
  public Settings withCostFunction(CostFunction value) {
    Settings copy = withObjective(value.guide());
    copy.costFunction = value;
    return copy;
  }

  /** Returns the decompositions that take the place of the usual ones. */
  public List<Decomposition> decompositions() {
    return decompositions;
  }

  /** Returns a copy with other {@link #decompositions()}. */
  public Settings withDecompositions(Collection<Decomposition> value) {
    Settings copy = copy();
    copy.decompositions = List.copyOf(value);
    return copy;
  }

  /** Returns the vendors' gates that the result is written in, beside those of {@link #basis()}. */
  public List<NativeGate> nativeGates() {
    return nativeGates;
  }

  /** Returns a copy with other {@link #nativeGates()}. */
  public Settings withNativeGates(Collection<NativeGate> value) {
    Settings copy = copy();
    copy.nativeGates = List.copyOf(value);
    return copy;
  }

  /** Returns how near a sum of decimals must be to a multiple of pi/4 to count as it. */
  public double angleTolerance() {
    return angleTolerance;
  }

  /** Returns a copy with another {@link #angleTolerance()}. */
  public Settings withAngleTolerance(double value) {
    if (!(value >= 0)) {
      throw new IllegalArgumentException("angleTolerance cannot be " + value);
    }
    Settings copy = copy();
    copy.angleTolerance = value;
    return copy;
  }

  /** Returns the names of gates to leave whole. */
  public Set<String> keep() {
    return keep;
  }

  /** Returns a copy with another {@link #keep()}. */
  public Settings withKeep(Set<String> value) {
    Settings copy = copy();
    copy.keep = Set.copyOf(value);
    return copy;
  }

  /** Returns the pairs of qubits that may share a gate. */
  public Optional<Coupling> coupling() {
    return Optional.ofNullable(coupling);
  }

  /** Returns a copy with another {@link #coupling()}. */
  public Settings withCoupling(Coupling value) {
    Settings copy = copy();
    copy.coupling = value;
    return copy;
  }

  /** Returns the gates to write the result in. */
  public Optional<Set<Gate>> basis() {
    return Optional.ofNullable(basis);
  }

  /** Returns a copy with another {@link #basis()}. */
  public Settings withBasis(Set<Gate> value) {
    Settings copy = copy();
    copy.basis = Set.copyOf(value);
    return copy;
  }

  /** Returns whether to route on the {@link #coupling()} even if the pipeline names no router. */
  public boolean routing() {
    return routing;
  }

  /** Returns a copy with another {@link #routing()}. */
  public Settings withRouting(boolean value) {
    Settings copy = copy();
    copy.routing = value;
    return copy;
  }

  /** Returns the device's qubit on which each qubit must start, if routing may not choose. */
  public Optional<List<Integer>> initialLayout() {
    return Optional.ofNullable(initialLayout);
  }

  /** Returns a copy with another {@link #initialLayout()}. */
  public Settings withInitialLayout(List<Integer> value) {
    Settings copy = copy();
    copy.initialLayout = List.copyOf(value);
    return copy;
  }

  /** Returns a copy for a machine on which any two qubits may share a gate, and all are alike. */
  public Settings withoutCoupling() {
    Settings copy = copy();
    if (coupling != null) {
      copy.mostQubits = Math.min(mostQubits, initialLayout == null ? largestPart(coupling) : 0);
    }
    copy.coupling = null;
    copy.routing = false;
    copy.initialLayout = null;
    copy.calibration = calibration == null ? null : calibration.uniform();
    return copy;
  }

  /** Returns the device's error rates and times, by the wires of the result. */
  public Optional<Calibration> calibration() {
    return Optional.ofNullable(calibration);
  }

  /** Returns a copy with another {@link #calibration()}. */
  public Settings withCalibration(Calibration value) {
    Settings copy = copy();
    copy.calibration = value;
    return copy;
  }

  /**
   * Returns the largest angle, in radians, of the {@link #basis()}'s {@code rzz} or {@code rxx}. It
   * is infinite unless set. Once set, it also rules out negative and symbolic angles.
   */
  public double maxAngle() {
    return maxAngle;
  }

  /**
   * Returns a copy with another {@link #maxAngle()}, which must be at least {@link
   * #LEAST_MAX_ANGLE}.
   */
  public Settings withMaxAngle(double value) {
    if (!(value >= LEAST_MAX_ANGLE)) {
      throw new IllegalArgumentException("maxAngle cannot be " + value);
    }
    Settings copy = copy();
    copy.maxAngle = value;
    return copy;
  }

  /** Returns the total error that passes may spend, in operator norm up to phase: 0 for none. */
  public double approximation() {
    return approximation;
  }

  /** Returns a copy with another {@link #approximation()}. */
  public Settings withApproximation(double value) {
    if (!(value >= 0) || Double.isInfinite(value)) {
      throw new IllegalArgumentException("approximation cannot be " + value);
    }
    Settings copy = copy();
    copy.approximation = value;
    return copy;
  }

  /** Returns whether only the classical results matter, and not the qubits' last state. */
  public boolean measured() {
    return measured;
  }

  /** Returns a copy with another {@link #measured()}. */
  public Settings withMeasured(boolean value) {
    Settings copy = copy();
    copy.measured = value;
    return copy;
  }

  /** Returns how many {@link Circuit#ancillas()} passes may add in all: 0 unless set. */
  public int ancillas() {
    return ancillas;
  }

  /** Returns a copy with another {@link #ancillas()}. */
  public Settings withAncillas(int value) {
    if (value < 0) {
      throw new IllegalArgumentException("ancillas cannot be " + value);
    }
    Settings copy = copy();
    copy.ancillas = value;
    return copy;
  }

  /**
   * Returns how many more ancillas a pass may add to a circuit. A circuit that is to be routed must
   * still fit the map, and one whose qubits have their places on a device can get none.
   */
  public int roomForAncillas(Circuit circuit) {
    if (ancillas == 0
        || coupling != null
        || circuit.isPlaced()
        || circuit.qubitRegisters().stream().anyMatch(register -> register.name().equals("$"))) {
      return 0;
    }
    int left = ancillas - circuit.ancillas().count();
    return Math.max(0, Math.min(left, mostQubits - circuit.qubitCount()));
  }

  /**
   * Returns whether the map was taken away from these settings, for passes that precede routing.
   */
  public boolean precedesRouting() {
    return coupling == null && mostQubits != Integer.MAX_VALUE;
  }

  private static int largestPart(Coupling map) {
    BitSet seen = new BitSet();
    int largest = 0;
    for (int root = 0; root < map.qubitCount(); root = seen.nextClearBit(root)) {
      List<Integer> part = new ArrayList<>(List.of(root));
      seen.set(root);
      for (int i = 0; i < part.size(); i++) {
        for (int next : map.neighbours(part.get(i))) {
          if (!seen.get(next)) {
            seen.set(next);
            part.add(next);
          }
        }
      }
      largest = Math.max(largest, part.size());
    }
    return largest;
  }

  /** Returns whether the terms within a step of a product formula may change their order. */
  public boolean reorder() {
    return reorder;
  }

  /** Returns a copy with another {@link #reorder()}. */
  public Settings withReorder(boolean value) {
    Settings copy = copy();
    copy.reorder = value;
    return copy;
  }

  /** Returns whether passes may add measurements, resets and conditional gates. */
  public boolean feedForward() {
    return feedForward;
  }

  /** Returns a copy with another {@link #feedForward()}. */
  public Settings withFeedForward(boolean value) {
    Settings copy = copy();
    copy.feedForward = value;
    return copy;
  }
}
