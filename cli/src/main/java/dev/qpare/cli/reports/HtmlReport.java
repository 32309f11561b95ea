package dev.qpare.cli.reports;

import dev.qpare.pass.Pipeline;
import java.util.List;

/** The report for people: one page that loads nothing else. */
public final class HtmlReport {
  private static final String HEAD =
      """
      <!doctype html>
      <html lang="en"><meta charset="utf-8"><title>qpare report</title>
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <style>
      body { font: 15px system-ui, sans-serif; margin: 2em; color: #1c2430; background: #fff }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums }
      th, td { padding: .25em .8em; text-align: right; border-bottom: 1px solid #dde }
      th:first-child { text-align: left; white-space: pre }
      .end { font-weight: bold; background: #eef3fb }
      .step th { font-weight: normal }
      .scroll { overflow-x: auto }
      svg line, svg rect, svg circle { stroke: #1c2430 }
      svg rect { fill: #eef3fb }
      svg text { font: 11px monospace; text-anchor: middle; dominant-baseline: central }
      .map line { stroke: #c5cbd6 }
      .map line.used { stroke: #2456a6 }
      .map circle { fill: #fff; stroke: #9aa3b2 }
      .map .start circle { fill: #2456a6; stroke: #2456a6 }
      .map text { font-size: 10px; fill: #6a7385 }
      .map .start text { fill: #fff; font-weight: bold }
      </style>
      <h1>qpare report</h1>
      """;

  private HtmlReport() {}

  public static String of(Pipeline pipeline, List<Outcome> outcomes) {
    StringBuilder page = new StringBuilder(HEAD);
    page.append("<p>Pipeline: <code>").append(escape(pipeline.toString())).append("</code></p>\n");
    for (Outcome outcome : outcomes) {
      page.append("<h2>").append(escape(outcome.file())).append("</h2>\n");
      if (outcome.verdict() != null) {
        page.append("<p>Check: ").append(escape(outcome.verdict().describe())).append("</p>\n");
      }
      for (String sentence : outcome.effects().sentences()) {
        page.append("<p>").append(escape(sentence)).append("</p>\n");
      }
      page.append("<div class=scroll><table>\n")
          .append(row("head", "pass", outcome.before().keySet(), "time"));
      page.append(row("end", "input", outcome.before().values(), ""));
      for (PassLog.Entry entry : outcome.passes()) {
        page.append(
            row(
                "step",
                "    ".repeat(entry.nesting()) + entry.pass(),
                entry.after().values(),
                Summary.seconds(entry.nanos())));
      }
      page.append(row("end", "output", outcome.after().values(), Summary.seconds(outcome.nanos())))
          .append("</table></div>\n");
      for (SkipLog.Entry entry : outcome.skipped()) {
        page.append("<p><code>")
            .append(escape(entry.pass()))
            .append("</code> skipped: ")
            .append(escape(entry.what()))
            .append("</p>\n");
      }
      if (outcome.drawings().isEmpty()) {
        page.append("<p>This circuit is too large to draw.</p>\n");
      }
      for (Outcome.Picture picture : outcome.drawings()) {
        page.append("<h3>")
            .append(escape(picture.title()))
            .append("</h3><div class=scroll>")
            .append(picture.svg())
            .append("</div>\n");
      }
    }
    return page.append("</html>\n").toString();
  }

  static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String row(String style, String label, Iterable<?> cells, String time) {
    StringBuilder row = new StringBuilder("<tr class=" + style + "><th>" + escape(label));
    for (Object cell : cells) {
      row.append("<td>").append(cell);
    }
    return row.append("<td>").append(time).append("</tr>\n").toString();
  }
}
