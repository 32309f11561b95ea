package dev.qpare.grammar.qir.reading;

import dev.qpare.grammar.qir.reading.Code.Node;
import dev.qpare.grammar.qir.reading.Code.Plain;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns LLVM's one value for each step back into expressions: drops what nothing needs, and puts
 * each other value where it is used, if it is still the same there.
 */
final class Temporaries {
  // Keeps a long chain of steps from making a tree too deep to walk.
  private static final int MOST_NODES = 48;
  // A negated bit, or one as a number, is worked out anew for each use.
  private static final int TRIVIAL_NODES = 2;
  private static final Variable ANY_RESULT = Variable.of("#", Datum.BOOL);

  /** A statement's number in reading order, and the statement that holds it. */
  private static final class Site {
    final Node node;
    final @Nullable Site parent;
    final int number;
    int last;
    boolean needed;

    Site(Node node, @Nullable Site parent, int number) {
      this.node = node;
      this.parent = parent;
      this.number = number;
    }
  }

  private final List<Site> sites = new ArrayList<>();
  private final Map<Variable, List<Site>> writers = new HashMap<>();
  private final Map<Variable, List<Site>> readers = new HashMap<>();

  private Temporaries() {}

  static void remove(Code program) {
    Temporaries all = new Temporaries();
    all.number(program, null);
    all.markNeeded();
    all.sites.forEach(all::inline);
    Set<Node> dropped = Collections.newSetFromMap(new IdentityHashMap<>());
    all.sites.stream().filter(site -> !site.needed).forEach(site -> dropped.add(site.node));
    drop(program, dropped);
  }

  private static void drop(Code code, Set<Node> dropped) {
    code.nodes.removeIf(dropped::contains);
    code.nodes.forEach(node -> node.arms.forEach(arm -> drop(arm, dropped)));
  }

  private void number(Code code, @Nullable Site parent) {
    for (Node node : code.nodes) {
      Site site = new Site(node, parent, sites.size());
      sites.add(site);
      if (node.target != null) {
        writers.computeIfAbsent(node.target, any -> new ArrayList<>()).add(site);
      }
      if (node.action instanceof Code.Call call && call.fence()) {
        writers.computeIfAbsent(ANY_RESULT, any -> new ArrayList<>()).add(site);
      }
      node.arms.forEach(arm -> number(arm, site));
      site.last = sites.size() - 1;
    }
  }

  private static List<Variable> variables(List<Expression> values) {
    List<Variable> found = new ArrayList<>();
    values.forEach(value -> value.holds(node -> node instanceof Variable each && !found.add(each)));
    return found;
  }

  private static boolean isTemporary(Node node) {
    return node.action == Plain.STORE
        && Intrinsics.resultIn(Objects.requireNonNull(node.target)) < 0;
  }

  private void markNeeded() {
    Deque<Site> open = new ArrayDeque<>();
    sites.stream()
        .filter(site -> !isTemporary(site.node) && site.node.action != Plain.BRANCH)
        .forEach(open::add);
    while (!open.isEmpty()) {
      Site site = open.remove();
      if (site.needed) {
        continue;
      }
      site.needed = true;
      if (site.parent != null) {
        open.add(site.parent);
      }
      for (Variable read : variables(site.node.values)) {
        if (!readers.containsKey(read)) {
          open.addAll(writers.getOrDefault(read, List.of()));
        }
        readers.computeIfAbsent(read, any -> new ArrayList<>()).add(site);
      }
    }
  }

  private void inline(Site site) {
    Variable target = site.node.target;
    if (!site.needed
        || target == null
        || !isTemporary(site.node)
        || writers.getOrDefault(target, List.of()).size() > 1) {
      return;
    }
    Expression value = site.node.values.get(0);
    List<Site> uses = readers.getOrDefault(target, List.of());
    int size = size(value);
    if (size > (uses.size() == 1 ? MOST_NODES : TRIVIAL_NODES)) {
      return;
    }
    List<Variable> reads = variables(site.node.values);
    if (reads.stream().anyMatch(read -> Intrinsics.resultIn(read) >= 0)) {
      reads.add(ANY_RESULT);
    }
    for (Site use : uses) {
      // The runtime is given nothing but variables and bits.
      if (use.number < site.number
          || (use.node.action instanceof Code.Call && !(value instanceof Variable))
          || reads.stream().anyMatch(read -> isWritten(read, site.number, end(site, use)))) {
        return;
      }
    }
    site.needed = false;
    for (Site use : uses) {
      use.node.values =
          use.node.values.stream().map(each -> replaced(each, target, value)).toList();
    }
  }

  private static Expression replaced(Expression whole, Variable target, Expression value) {
    return whole.rewrite(
        node ->
            node instanceof Expression.Unary unary
                    && unary.operator() == Operator.NOT
                    && unary.operand() instanceof Expression.Unary
                ? Computations.not(unary.operand())
                : node.equals(target) ? value : node);
  }

  private static int size(Expression value) {
    return 1 + value.children().stream().mapToInt(Temporaries::size).sum();
  }

  /** Returns the last statement that may run between a definition and a use. */
  private static int end(Site definition, Site use) {
    int end = use.number - 1;
    for (Site around = use.parent;
        around != null && around.number > definition.number;
        around = around.parent) {
      end = around.node.action == Plain.LOOP ? around.last : end;
    }
    return end;
  }

  private boolean isWritten(Variable variable, int after, int until) {
    List<Site> all = writers.getOrDefault(variable, List.of());
    int found =
        Collections.binarySearch(
            all, sites.get(after), Comparator.comparingInt(site -> site.number));
    int next = found < 0 ? -found - 1 : found + 1;
    return next < all.size() && all.get(next).number <= until;
  }
}
