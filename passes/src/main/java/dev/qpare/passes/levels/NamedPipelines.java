package dev.qpare.passes.levels;

import java.util.LinkedHashMap;
import java.util.Map;

/** The levels, and the other pipelines that have a name. */
public final class NamedPipelines {
  private NamedPipelines() {}

  /** Returns each name's text. */
  public static Map<String, String> all() {
    Map<String, String> named = new LinkedHashMap<>();
    named.put("O0", "");
    named.put("fold", "cancel,lower,cancel,phase-fold,cancel");
    named.put("O1", "if-better(unroll,fold,clean-up)");
    named.put("O2", searching("effort=0.1,share=0.06", "search"));
    named.put(
        "O3",
        searching(
            "effort=1,share=0.06,fill=true",
            "search{effort=10,share=0.7,fill=true},parity-resynth{share=0.3},search{effort=4,fill=true}"));
    named.put(
        "gray-synth",
        "if-better(fold,repeat(parity-resynth{greedy=false,encoded=false},cancel),clean-up)");
    named.put("t-depth", "fold,t-par,cancel");
    return named;
  }

  /** No way of expanding Toffolis wins everywhere, so a brief search picks among the starts. */
  private static String searching(String briefly, String search) {
    return "if-better(unroll,lower{toffolis=false},recognize-toffolis,"
        + "best{common=6,sample=10000}(toffoli{merge=0},toffoli,toffoli{eager=true},"
        + "fold,rotation-merge,parity-resynth{share=0.15},pauli-resynth{gain=0.1,share=0.2},"
        + "todd{share=0.1},search{"
        + briefly
        + "}),"
        + search
        + ",two-qubit-resynth,clean-up)";
  }
}
