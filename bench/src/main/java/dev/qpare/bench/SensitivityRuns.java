package dev.qpare.bench;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.pass.CostFunction;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The runs of {@link Sensitivity}, on passes whose tuned numbers are not final. */
public final class SensitivityRuns {
  static final Path PLAN = Path.of("bench/tuning.txt");

  // A value that makes a run endless is cut off here.
  private static final int MOST_SECONDS = 60;

  private record Figures(double cost, double seconds) {}

  private final Optimizer optimizer;
  private final Settings settings;
  private final CostFunction cost;
  private final List<Circuit> circuits = new ArrayList<>();

  private SensitivityRuns(String[] setup, String[] names, Path benchmarks) throws IOException {
    PassRegistry registry = PassRegistry.load();
    optimizer = Optimizer.of(registry.parse(setup[3]));
    cost = Objects.requireNonNull(registry.extensions(CostFunction.class).get(setup[0]));
    Settings chosen = Settings.defaults().withThreads(1).withCostFunction(cost);
    if (!setup[1].equals("-")) {
      chosen = chosen.withCoupling(Coupling.heavyHex(7));
    }
    if (!setup[2].equals("-")) {
      chosen =
          chosen.withBasis(
              Stream.of(setup[2].split(",")).map(Gate::named).collect(Collectors.toSet()));
    }
    settings = chosen;
    for (String name : names) {
      circuits.add(new CircuitReader().read(benchmarks.resolve(name + ".qasm")));
    }
  }

  /** Takes the folder of the classes, that of the benchmarks, and perhaps a regular expression. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    String only = ".*(" + (arguments.length > 2 ? arguments[2] : "") + ").*";
    List<Field> settable = settable(Path.of(arguments[0]));
    System.out.println("number\tvalue\tcost_at_half\tcost_at_double\ttime_at_half\ttime_at_double");
    for (String group : Files.readString(PLAN).split("\n\n", -1)) {
      String[] lines = group.split("\n", 3);
      if (group.startsWith("#")) {
        continue;
      }
      List<Field> fields =
          settable.stream()
              .filter(field -> nameOf(field).matches(only))
              .filter(
                  field ->
                      Stream.of(lines[2].split("\\s+"))
                          .anyMatch(
                              word ->
                                  names(
                                      word,
                                      field.getDeclaringClass().getSimpleName(),
                                      field.getName())))
              .toList();
      if (!fields.isEmpty()) {
        new SensitivityRuns(lines[0].split(" "), lines[1].split(" "), Path.of(arguments[1]))
            .vary(lines[0], fields);
      }
    }
  }

  /**
   * Returns whether a word of the plan, {@code Type.NUMBER} or {@code Type-BUT-NOT}, names a
   * number.
   */
  static boolean names(String word, String type, String number) {
    List<String> parts = List.of(word.split("-", -1));
    return word.equals(type + "." + number)
        || (parts.get(0).equals(type) && !parts.contains(number));
  }

  private static List<Field> settable(Path classes) throws IOException, ClassNotFoundException {
    List<Field> fields = new ArrayList<>();
    try (Stream<Path> files = Files.walk(classes.resolve("dev"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".class")).sorted().toList()) {
        String name = classes.relativize(file).toString().replace(".class", "").replace('/', '.');
        for (Field field : Class.forName(name).getDeclaredFields()) {
          if (Modifier.isStatic(field.getModifiers())
              && !Modifier.isFinal(field.getModifiers())
              && field.getType().isPrimitive()) {
            field.setAccessible(true);
            fields.add(field);
          }
        }
      }
    }
    return fields;
  }

  private static String nameOf(Field field) {
    return field.getDeclaringClass().getSimpleName() + "." + field.getName();
  }

  private void vary(String title, List<Field> fields) throws IllegalAccessException {
    // The other seeds warm the JVM up, and show how much is chance.
    List<Figures> others = Stream.of(1, 2, 3).map(this::measure).toList();
    Figures usual = measure(0);
    System.out.println(
        "# "
            + title
            + "; other seeds:"
            + others.stream()
                .map(other -> " " + percent(other.cost(), usual.cost()))
                .collect(Collectors.joining()));
    for (Field field : fields) {
      Object value = field.get(null);
      Figures half = measure(field, 0.5);
      Figures twice = measure(field, 2);
      System.out.println(
          String.join(
              "\t",
              nameOf(field),
              String.valueOf(value),
              percent(half.cost(), usual.cost()),
              percent(twice.cost(), usual.cost()),
              ratio(half.seconds(), usual.seconds()),
              ratio(twice.seconds(), usual.seconds())));
    }
  }

  private Figures measure(Field field, double factor) throws IllegalAccessException {
    Object usual = field.get(null);
    double value = factor * field.getDouble(null);
    if (field.getType() == double.class) {
      field.setDouble(null, value);
    } else if (field.getType() == float.class) {
      field.setFloat(null, (float) value);
    } else {
      field.setInt(null, (int) value);
    }
    try {
      return measure(0);
    } catch (RuntimeException outOfBounds) {
      return new Figures(Double.NaN, Double.NaN);
    } finally {
      field.set(null, usual);
    }
  }

  /** Returns the geometric mean of the costs, and the processor's time. */
  private Figures measure(int seed) {
    double start = processSeconds();
    PassContext context = PassContext.of(settings.withSeed(seed));
    CompletableFuture.delayedExecutor(MOST_SECONDS, TimeUnit.SECONDS).execute(context::cancel);
    double logs = 0;
    for (Circuit circuit : circuits) {
      logs += Math.log(cost.of(optimizer.optimize(circuit, context), settings));
    }
    return new Figures(
        context.shouldStop() ? Double.NaN : Math.exp(logs / circuits.size()),
        processSeconds() - start);
  }

  private static double processSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }

  private static String percent(double now, double usual) {
    return Double.isNaN(now)
        ? "fails"
        : now == usual ? "=" : String.format(Locale.ROOT, "%+.1f%%", 100 * (now / usual - 1));
  }

  private static String ratio(double now, double usual) {
    return Double.isNaN(now) ? "" : String.format(Locale.ROOT, "%.1f", now / usual);
  }
}
