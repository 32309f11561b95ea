package dev.qpare.passes.levels;

import java.util.LinkedHashMap;
import java.util.Map;

/** The levels, and the stages that they are built from. */
public final class NamedPipelines {
  private NamedPipelines() {}

  /** Returns each name's text. */
  public static Map<String, String> all() {
    Map<String, String> named = new LinkedHashMap<>();
    named.put("O0", "");
    named.put("O1", "if-better(unroll,relax,fold,flow-fold,relax,clean-up)");
    named.put(
        "O2",
        "if-better{retry=brief}(prepare,also-for-cx{then=(search)}(best-start,t-count-more,search),finish)");
    named.put(
        "O3",
        "if-better{retry=brief}(prepare,also-for-cx{then=(search{share=0.06})}(best-start-long),t-count-long,"
            + "search{effort=10,share=0.7,fill=true},"
            + "parity-resynth{share=0.3},three-qubit-resynth{prune=true,effort=5,share=0.2},"
            + "search{effort=4,fill=true},finish)");
    named.put("fold", "cancel,lower,cancel,phase-fold,cancel");
    named.put("prepare", "unroll{eager=true},lower{toffolis=false},recognize-toffolis,relax");
    named.put("merge", "fold,flow-fold,rotation-merge");
    // The first two rebuild structure that the others would break up, so they must gain clearly.
    // A deep circuit keeps its order until the end, which is quicker and leaves larger networks.
    named.put(
        "resynthesize",
        "two-qubit-resynth{gain=0.25},pivot-resynth{gain=0.05,share=0.1},schedule{most=2000},"
            + "parity-resynth{share=0.15},pauli-resynth{gain=0.1,share=0.2}");
    named.put(
        "resynthesize-long",
        "two-qubit-resynth{gain=0.25},pivot-resynth{gain=0.05,effort=10,share=0.1},schedule,"
            + "parity-resynth{share=0.15},pauli-resynth{gain=0.1,effort=8,share=0.2}");
    // On chains of neighbours, the search does better without resynthesis.
    named.put(
        "best-start",
        bestStart(
            "best{trial=(search{effort=0.02,share=0.02}),sample=10000,margin=0.005}"
                + "(resynthesize,lower),t-count",
            "search{effort=0.06,share=0.05}"));
    named.put(
        "best-start-long", bestStart("resynthesize-long,t-count", "search{share=0.06,fill=true}"));
    named.put("finish", "relax,two-qubit-resynth,three-qubit-resynth,schedule,clean-up");
    named.put("brief", "prepare,toffoli,merge,resynthesize,t-count,search{effort=0.3},finish");
    named.put(
        "gray-synth",
        "if-better(fold,repeat(parity-resynth{greedy=false,encoded=false},cancel),clean-up)");
    named.put("t-depth", "fold,t-par,cancel");
    return named;
  }

  /** No way of expanding Toffolis wins everywhere, so each is judged after some more passes. */
  private static String bestStart(String then, String trial) {
    return "best{then=(merge,"
        + then
        + "),trial=("
        + trial
        + "),sample=10000}(toffoli{merge=0},toffoli,toffoli{eager=true})";
  }
}
