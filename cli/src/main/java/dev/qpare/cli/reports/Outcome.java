package dev.qpare.cli.reports;

import dev.qpare.verify.Verdict;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What came of one file. It keeps no circuit, so that a batch needs the memory of one. */
public record Outcome(
    String file,
    Map<String, Long> before,
    Map<String, Long> after,
    long nanos,
    @Nullable Verdict verdict,
    Effects effects,
    List<PassLog.Entry> passes,
    List<SkipLog.Entry> skipped,
    List<Picture> drawings) {
  /** A drawing, as SVG. */
  public record Picture(String title, String svg) {}
}
