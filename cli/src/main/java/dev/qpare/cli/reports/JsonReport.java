package dev.qpare.cli.reports;

import dev.qpare.cli.listeners.PassLog;
import dev.qpare.pass.Pipeline;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
}
