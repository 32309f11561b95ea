package dev.qpare.cli.reports;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import java.util.LinkedHashMap;
import java.util.Map;

/** A circuit's counts, under the names that tables and JSON use. */
public final class Figures {
  private Figures() {}

  public static Map<String, Long> of(Circuit circuit) {
    Counts counts = Counts.of(circuit.body());
    Map<String, Long> figures = new LinkedHashMap<>();
    figures.put("qubits", (long) circuit.qubitCount());
    figures.put("gates", counts.gates());
    figures.put("cx", counts.cx());
    figures.put("t", counts.t());
    figures.put("rotations", counts.rotations());
    figures.put("depth", counts.depth());
    figures.put("cx_depth", counts.cxDepth());
    figures.put("t_depth", counts.tDepth());
    return figures;
  }
}
