package dev.qpare.cli.reports;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.PassListener;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers what the passes say that they left out, each remark once. */
public final class SkipLog implements PassListener {
  /** What a pass left out, and why. */
  public record Entry(String pass, String what) {}

  private final Deque<String> running = new ArrayDeque<>();
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  @Override
  public synchronized void beforePass(String name, String text, Circuit circuit) {
    running.push(name);
  }

  @Override
  public synchronized void afterPass(String name, Circuit circuit) {
    running.pop();
  }

  @Override
  public synchronized void skipped(String whatAndWhy) {
    String pass = running.isEmpty() ? "qpare" : running.getFirst();
    entries.putIfAbsent(pass + " " + whatAndWhy, new Entry(pass, whatAndWhy));
  }

  public synchronized List<Entry> entries() {
    return List.copyOf(entries.values());
  }
}
