package dev.qpare.cli.reports;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassListener;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** Records the time and figures of each pass. */
public final class PassLog implements PassListener {
  /** One run of a pass, inside {@code nesting} others. */
  public record Entry(String pass, int nesting, long nanos, Map<String, Long> after) {}

  private record Start(int index, long nanos) {}

  private final PassContext context;
  private final List<Entry> entries = new ArrayList<>();
  private final Deque<Start> running = new ArrayDeque<>();

  public PassLog(PassContext context) {
    this.context = context;
  }

  @Override
  public void beforePass(String name, String text, Circuit circuit) {
    running.push(new Start(entries.size(), System.nanoTime()));
  }

  @Override
  public void afterPass(String name, Circuit circuit) {
    Start start = running.pop();
    entries.add(
        start.index(),
        new Entry(
            name, running.size(), System.nanoTime() - start.nanos(), Figures.of(circuit, context)));
  }

  /** Returns the runs in the order in which they began. */
  public List<Entry> entries() {
    return entries;
  }
}
