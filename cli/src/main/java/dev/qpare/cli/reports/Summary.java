package dev.qpare.cli.reports;

import dev.qpare.verify.Verdict;
import java.util.ArrayList;
import java.util.List;

/** The before-and-after text that goes to standard error. */
public final class Summary {
  private static final List<String> BATCH_COLUMNS =
      List.of("gates", "cx", "t", "depth", "two_qubit");
  private static final int MOST_SKIPS = 5;

  private Summary() {}

  public static String of(Outcome outcome) {
    Table table = new Table();
    table.add("", outcome.before().keySet());
    table.add("before", outcome.before().values());
    table.add("after", outcome.after().values());
    Verdict verdict = outcome.verdict();
    return table
        + outcome.file()
        + ": "
        + seconds(outcome.nanos())
        + (verdict instanceof Verdict.Equal ? "; " + verdict.describe() : "")
        + "\n"
        + remarks(outcome, "  ");
  }

  private static String remarks(Outcome outcome, String prefix) {
    StringBuilder text = new StringBuilder();
    for (String sentence : outcome.effects().sentences()) {
      text.append(prefix).append(sentence).append('\n');
    }
    List<SkipLog.Entry> skipped = outcome.skipped();
    for (SkipLog.Entry entry : skipped.subList(0, Math.min(skipped.size(), MOST_SKIPS))) {
      text.append(prefix)
          .append(entry.pass())
          .append(" skipped: ")
          .append(entry.what())
          .append('\n');
    }
    if (skipped.size() > MOST_SKIPS) {
      text.append(prefix)
          .append("and ")
          .append(skipped.size() - MOST_SKIPS)
          .append(" more, which --report lists\n");
    }
    return text.toString();
  }

  public static String ofBatch(List<Outcome> outcomes, int files) {
    if (outcomes.isEmpty()) {
      return "";
    }
    Table table = new Table();
    StringBuilder remarks = new StringBuilder();
    List<String> head = new ArrayList<>(BATCH_COLUMNS);
    head.add("time");
    table.add("file", head);
    for (Outcome outcome : outcomes) {
      List<String> cells = new ArrayList<>();
      for (String key : BATCH_COLUMNS) {
        cells.add(outcome.before().get(key) + " -> " + outcome.after().get(key));
      }
      cells.add(seconds(outcome.nanos()));
      if (outcome.verdict() != null) {
        cells.add("equal");
      }
      table.add(outcome.file(), cells);
      remarks.append(remarks(outcome, outcome.file() + ": "));
    }
    return table.toString() + remarks + outcomes.size() + " of " + files + " files written\n";
  }

  public static String seconds(long nanos) {
    long hundredths = nanos / 10_000_000;
    return (hundredths / 100) + (hundredths % 100 < 10 ? ".0" : ".") + (hundredths % 100) + " s";
  }
}
