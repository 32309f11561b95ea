package dev.qpare.cli.reports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Text in columns: the first aligned left, the others right. */
public final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  public void add(String label, Iterable<?> cells) {
    List<String> row = new ArrayList<>();
    row.add(label);
    for (Object cell : cells) {
      row.add(cell.toString());
    }
    rows.add(row);
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  @Override
  public String toString() {
    int[] widths = new int[0];
    for (List<String> row : rows) {
      widths = Arrays.copyOf(widths, Math.max(widths.length, row.size()));
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      text.append(row.get(0)).append(" ".repeat(widths[0] - row.get(0).length()));
      for (int i = 1; i < row.size(); i++) {
        text.append(" ".repeat(2 + widths[i] - row.get(i).length())).append(row.get(i));
      }
      text.append('\n');
    }
    return text.toString();
  }
}
