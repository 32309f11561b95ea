package dev.qpare.verify;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.pass.PassListener;
import dev.qpare.passes.checker.programs.StandIns;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Listens to one run, and keeps the circuits that its result descends from. It knows no pass: it
 * follows which circuit went into each, and which came out. The circuits of abandoned trials are
 * not kept alive.
 */
public final class CertificateRecorder implements PassListener {
  /** What a circuit was made from, and the stand-ins that it may hold. */
  private record Origin(@Nullable Circuit parent, @Nullable Origin earlier, StandIns standIns) {}

  /** A running pass, or the whole run, and the last circuit that a pass inside it gave. */
  private static final class Scope {
    @Nullable Circuit input;
    @Nullable Circuit latest;
  }

  private static final Origin START = new Origin(null, null, StandIns.NONE);

  // Blocks are equal only to themselves.
  private final Map<Block, Origin> origins = new WeakHashMap<>();
  private final Scope run = new Scope();
  private final Deque<Scope> scopes = new ArrayDeque<>(List.of(run));

  /** Creates a recorder, to be added to the context of a run before it starts. */
  public CertificateRecorder() {}

  @Override
  public synchronized void beforePass(String name, String text, Circuit circuit) {
    arrive(circuit);
    Scope scope = new Scope();
    scope.input = circuit;
    scopes.push(scope);
  }

  @Override
  public synchronized void afterPass(String name, Circuit circuit) {
    leave(scopes.pop(), circuit);
    scopes.element().latest = circuit;
  }

  @Override
  public synchronized void derived(Circuit from, Circuit to) {
    arrive(from);
    link(from, to, standIns(from));
    scopes.element().latest = to;
  }

  /** Returns the certificate that leads from the run's input to its result. */
  public synchronized Certificate certificate(Circuit input, Circuit result) {
    leave(run, result);
    List<Circuit> circuits = new ArrayList<>();
    Origin origin = origins.getOrDefault(result.body(), START);
    while (origin.parent() != null
        && origin.earlier() != null
        && !origin.parent().body().equals(input.body())) {
      circuits.add(origin.earlier().standIns().undo(origin.parent()));
      origin = origin.earlier();
    }
    Collections.reverse(circuits);
    return Certificate.of(circuits);
  }

  /** A circuit that no pass gave is the input with stand-ins, or made from the latest one. */
  private void arrive(Circuit circuit) {
    Scope scope = scopes.element();
    if (origins.containsKey(circuit.body())) {
      return;
    }
    StandIns fresh =
        scope.input == null ? null : standIns(scope.input).between(scope.input, circuit);
    if (scope.input != null && fresh != null) {
      link(scope.input, circuit, fresh);
    } else {
      Circuit parent = scope.latest != null ? scope.latest : scope.input;
      link(parent, circuit, parent == null ? StandIns.NONE : standIns(parent));
    }
  }

  private void leave(Scope scope, Circuit result) {
    link(
        scope.latest != null ? scope.latest : scope.input,
        result,
        scope.input == null ? StandIns.NONE : standIns(scope.input));
  }

  private StandIns standIns(Circuit circuit) {
    return origins.getOrDefault(circuit.body(), START).standIns();
  }

  private void link(@Nullable Circuit from, Circuit to, StandIns standIns) {
    origins.putIfAbsent(
        to.body(),
        from == null
            ? START
            : new Origin(from, origins.getOrDefault(from.body(), START), standIns));
  }
}
