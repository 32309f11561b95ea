package dev.qpare.passes.levels;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The levels, and the stages that they are built from, as pipeline text. */
final class NamedPipelines {
  static final List<String> LEVELS = List.of("O0", "O1", "O2", "O3");

  // An indented line continues the one before it.
  private static final String TEXT =
      """
      O0 =
      O1 = fold-constants, if-better(unroll, open-controls, relax, fold, flow-fold, relax, clean-up)
      O2 = fold-constants, if-better{retry=brief}(
          prepare,
          also-for-cx{then=(search)}(best-start, t-count-more, search),
          finish)
      O3 = fold-constants, if-better{retry=brief}(
          prepare,
          also-for-cx{then=(search{share=0.06})}(best-start-long),
          t-count-long,
          search{effort=10, share=0.7, fill=true},
          parity-resynth{share=0.3},
          three-qubit-resynth{prune=true, effort=5, share=0.2},
          four-qubit-resynth{share=0.2},
          search{effort=4, fill=true},
          finish)

      # What --route makes of each level.
      route-O0 = route{effort=0, ways=swaps, start=free}
      route-O1 = route{effort=0, start=free, first=route-quick, each=route-tidy}
      route-O2 = route{effort=1, start=free, first=route-whole,
          plain=route-plain, local=route-local, each=route-merge, then=route-finish}
      route-O3 = route{effort=8, start=free, first=O3,
          plain=route-plain, local=route-local, each=route-merge, then=route-finish-long}

      fold = cancel, lower, cancel, phase-fold, cancel
      prepare = unroll{eager=true}, open-controls, lower{toffolis=false}, recognize-toffolis, relax
      relax =
          if-zero(cancel, lower{toffolis=false}, zero-fold, prepare-state),
          if-measured(cancel, lower{toffolis=false}, absorb-swaps, drop-unseen, prepare-readout),
          if-approximate(cancel, lower{toffolis=false}, phase-fold, approximate, cancel)
      merge = fold, flow-fold, rotation-merge
      finish = relax, two-qubit-resynth, three-qubit-resynth, schedule, clean-up
      brief = prepare, toffoli, merge, resynthesize, t-count, search{effort=0.3}, finish

      # The first two rebuild structure that the others would break up, so they must gain clearly.
      # A deep circuit keeps its order until the end, which is quicker and leaves larger networks.
      resynthesize =
          two-qubit-resynth{gain=0.25}, pivot-resynth{gain=0.05, share=0.1}, schedule{most=2000},
          parity-resynth{share=0.15}, pauli-resynth{gain=0.1, share=0.2}
      resynthesize-long =
          two-qubit-resynth{gain=0.25}, pivot-resynth{gain=0.05, effort=10, share=0.1}, schedule,
          parity-resynth{share=0.15}, pauli-resynth{gain=0.1, effort=8, share=0.2}

      # No way of expanding Toffolis wins everywhere, so each is judged after some more passes.
      # On chains of neighbours, the search does better without resynthesis.
      best-start = best{
          then=(merge,
              best{trial=(search{effort=0.02, share=0.02}), sample=10000, margin=0.005}(
                  resynthesize, lower),
              t-count),
          trial=(search{effort=0.06, share=0.05}),
          sample=10000}(toffoli{merge=0}, toffoli, toffoli{eager=true})
      best-start-long = best{
          then=(merge, resynthesize-long, t-count),
          trial=(search{share=0.06, fill=true}),
          sample=10000}(toffoli{merge=0}, toffoli, toffoli{eager=true})

      t-recover = cancel, parity-resynth{share=0.1}, pauli-resynth{share=0.1}
      t-count = todd{effort=100, wide=false, share=0.05, then=t-recover}
      t-count-more = todd{only=true, effort=600, share=0.7, then=t-recover}
      t-count-long = todd{only=true, fill=true, effort=8000, share=0.7, then=t-recover}

      # Routing would undo most of the default level's search, so that waits for the map.
      route-whole = if-better{retry=(fold)}(
          prepare,
          best{then=(merge, resynthesize, t-count, search{effort=0.03, share=0.2}), sample=10000}(
              toffoli{merge=0}, toffoli, toffoli{eager=true}),
          t-count-more)
      route-plain = prepare, toffoli, merge, two-qubit-resynth{gain=0.15, trade=true}, lower
      route-local = search{effort=0.02, share=0.3}
      route-merge = two-qubit-resynth{trade=true}, lower
      # On a device, rotations cost little beside CNOTs.
      route-finish = three-qubit-resynth{prune=true, trade=true, effort=0.25}, finish
      route-finish-long = four-qubit-resynth{trade=true, share=0.3},
          three-qubit-resynth{prune=true, trade=true, effort=10, share=0.5}, finish
      route-quick = fold-constants, if-better{retry=(fold)}(
          unroll, open-controls, lower{toffolis=false}, relax, toffoli, merge,
          two-qubit-resynth{gain=0.15}, pauli-resynth{gain=0.1, effort=0}, relax)
      route-tidy = two-qubit-resynth{trade=true}, cancel, clean-up

      gray-synth = if-better(
          fold, repeat(parity-resynth{greedy=false, encoded=false}, cancel), clean-up)
      t-depth = fold, t-par, cancel
      """;

  private NamedPipelines() {}

  /** Returns each name's text, without spaces. */
  static Map<String, String> all() {
    Map<String, String> named = new LinkedHashMap<>();
    for (String line : TEXT.replace("\n ", " ").split("\n", -1)) {
      if (!line.isEmpty() && !line.startsWith("#")) {
        int equals = line.indexOf('=');
        named.put(line.substring(0, equals).strip(), line.substring(equals + 1).replace(" ", ""));
      }
    }
    return named;
  }
}
