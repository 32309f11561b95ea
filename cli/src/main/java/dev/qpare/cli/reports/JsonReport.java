package dev.qpare.cli.reports;

import dev.qpare.ir.Ancillas;
import dev.qpare.ir.Layout;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Resources;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The report for programs. Keys may be added; any other change raises the version. */
public final class JsonReport {
  private static final int VERSION = 1;

  private JsonReport() {}

  public static String of(Pipeline pipeline, List<Outcome> outcomes) {
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("version", VERSION);
    report.put("pipeline", pipeline.toString());
    report.put("files", outcomes.stream().map(JsonReport::file).toList());
    return Json.of(report) + "\n";
  }

  private static Map<String, Object> file(Outcome outcome) {
    Map<String, Object> file = new LinkedHashMap<>();
    file.put("file", outcome.file());
    file.put("seconds", outcome.nanos() / 1e9);
    file.put("before", outcome.before());
    file.put("after", outcome.after());
    if (outcome.verdict() != null) {
      file.put("verdict", outcome.verdict().describe());
    }
    Effects effects = outcome.effects();
    if (effects.layout() != null) {
      Layout layout = effects.layout();
      file.put(
          "layout",
          object("initial", listOf(layout.initialWires()), "final", listOf(layout.finalWires())));
    }
    Ancillas added = effects.ancillas();
    if (added != null) {
      file.put("ancillas", IntStream.range(added.first(), added.end()).boxed().toList());
    }
    if (effects.termOrders() != null) {
      file.put("term_orders", effects.termOrders());
    }
    if (effects.errorBound() != null) {
      file.put("error_bound", effects.errorBound());
    }
    if (effects.failure() != null) {
      file.put(
          "failure",
          object("before", effects.failure().before(), "after", effects.failure().after()));
    }
    Effects.Price price = effects.price();
    if (price != null && Double.isFinite(price.before()) && Double.isFinite(price.after())) {
      file.put("cost", object("before", price.before(), "after", price.after()));
    }
    Resources resources = effects.resources();
    if (resources != null) {
      Map<String, Object> figures = object("t", resources.t(), "expected_t", resources.expectedT());
      figures.put("toffolis", resources.toffolis());
      figures.put("measurement_depth", resources.measurementDepth());
      figures.put("peak_qubits", resources.peakQubits());
      file.put("resources", figures);
    }
    file.put(
        "skipped",
        outcome.skipped().stream()
            .map(entry -> object("pass", entry.pass(), "what", entry.what()))
            .toList());
    file.put("passes", outcome.passes().stream().map(JsonReport::pass).toList());
    return file;
  }

  private static Map<String, Object> pass(PassLog.Entry entry) {
    Map<String, Object> pass = new LinkedHashMap<>();
    pass.put("pass", entry.pass());
    pass.put("nesting", entry.nesting());
    pass.put("seconds", entry.nanos() / 1e9);
    pass.put("after", entry.after());
    return pass;
  }

  private static Map<String, Object> object(
      String key, Object value, String otherKey, Object otherValue) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put(key, value);
    object.put(otherKey, otherValue);
    return object;
  }

  private static List<Integer> listOf(int[] wires) {
    return Arrays.stream(wires).boxed().toList();
  }
}
