package dev.qpare.testkit;

import dev.qpare.testkit.Draft.Role;
import dev.qpare.testkit.Place.Access;
import dev.qpare.testkit.Place.Known;
import dev.qpare.testkit.Place.Sort;
import dev.qpare.testkit.RandomStatements.Body;
import dev.qpare.testkit.RandomStatements.Event;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Seeded OpenQASM 3 programs that the {@link Interpreter} can run, and their mutants. They have 2
 * to 4 qubits, end within two rounds of each {@code while}, and do nothing that the specification
 * leaves open, but for reading global bits, which start at 0.
 */
public final class RandomPrograms {
  /** What the statements of a program are drawn from. */
  public enum Features {
    /** Gates, measurement, reset and branches on bits, much of which OpenQASM 2 can say. */
    BRANCHES,
    /** Those, and inputs, barriers, switches and loops. */
    DYNAMIC,
    /** Those, and variables, casts, scopes, subroutines, jumps, run-time angles and indices. */
    ALL,
    /** The same on physical qubits. */
    PHYSICAL
  }

  private final Dice dice;
  private final List<Draft> head = new ArrayList<>();
  private final List<Draft> main;
  private final List<Body> bodies;

  private RandomPrograms(long seed, Features features) {
    dice = new Dice(seed);
    int qubits = qubits(dice);
    List<Event> events = events(features);
    boolean typed = features == Features.ALL || features == Features.PHYSICAL;
    RandomStatements statements = new RandomStatements(dice, events, typed ? dice.below(3) : 0);
    Place place = new Place();
    declareConstants(place);
    if (features != Features.BRANCHES) {
      declareInputs(place, typed);
    }
    for (int i = events.contains(Event.CALL) ? dice.below(3) : -1; i >= 0; i--) {
      head.add(statements.subroutine(place));
    }
    if (features == Features.PHYSICAL) {
      Program.firstWires(qubits).forEach(qubit -> place.qubits.add("$" + qubit));
    } else {
      boolean apart = typed && qubits > 2 && zeroQubits(seed).isEmpty() && dice.oneIn(3);
      place.addRegister("q", apart ? qubits - 1 : qubits);
      if (apart) {
        declare("qubit spare;");
        place.qubits.add("spare");
      }
      declare("qubit[" + place.registerSize + "] q;");
    }
    boolean outputs = typed && dice.oneIn(10);
    declare(outputs ? "output bit[2] c;\noutput int total;\ntotal = 0;" : "bit[2] c;");
    place.variables.add(new Known("c", Sort.BITS, Access.WRITE));
    if (outputs) {
      place.variables.add(new Known("total", Sort.INT, Access.WRITE));
    }
    main = statements.statements(3 + dice.below(10), place);
    bodies = statements.bodies;
    frame(place.qubits);
  }

  private static int qubits(Dice dice) {
    return 2 + dice.below(3);
  }

  /** Returns a program's text. */
  public static String program(long seed, Features features) {
    return new RandomPrograms(seed, features).text();
  }

  /**
   * Returns that program with one small change: a gate has crossed a statement or gone into its
   * body, a statement has gone or come, or a condition, value, jump or declaration differs. The
   * meaning may or may not be the same.
   */
  public static String mutant(long seed, Features features) {
    RandomPrograms program = new RandomPrograms(seed, features);
    String original = program.text();
    while (program.text().equals(original)) {
      program.mutate();
    }
    return program.text();
  }

  /** Returns qubits of that program to assume zero: none for half of the seeds. */
  public static BitSet zeroQubits(long seed) {
    Dice dice = new Dice(~seed);
    int choices = (1 << qubits(new Dice(seed))) - 1;
    return BitSet.valueOf(new long[] {dice.oneIn(2) ? 0 : 1 + dice.below(choices)});
  }

  /** Plain programs are as likely to hide a fault as rich ones, so each has only some events. */
  private List<Event> events(Features features) {
    Event last =
        switch (features) {
          case BRANCHES -> Event.IF;
          case DYNAMIC -> Event.PHASE;
          case ALL, PHYSICAL -> Event.RUN_TIME_QUBIT;
        };
    List<Event> events = new ArrayList<>(List.of(Event.MEASURE, Event.IF));
    for (Event event : Event.values()) {
      boolean classical = event.compareTo(Event.DECLARE) >= 0;
      if (event.compareTo(last) <= 0 && dice.oneIn(2)) {
        events.addAll(classical ? List.of(event, event) : List.of(event));
      }
    }
    return events;
  }

  private void declare(String text) {
    declare(text, text);
  }

  private void declare(String text, String twin) {
    head.add(Draft.line(Role.NEEDED, text, twin));
  }

  private void declareConstants(Place place) {
    declare("const int n = 1;", "const int n = 2;");
    declare("const float w = 0.5;", "const float w = 0.75;");
    declare("const angle a = pi/2;", "const angle a = pi;");
    declare("gate turn g0 { rz(w) g0; }", "gate turn g0 { rx(w) g0; }");
    declare("gate pair g1, g2 { cx g1, g2; t g2; }", "gate pair g1, g2 { cx g1, g2; tdg g2; }");
    declare("gate lean(g3) g4 { rx(g3 / 2) g4; }", "gate lean(g3) g4 { ry(g3 / 2) g4; }");
    place.variables.add(new Known("n", Sort.INT, Access.CONSTANT));
    place.variables.add(new Known("w", Sort.FLOAT, Access.CONSTANT));
    if (dice.oneIn(3)) {
      declare("const bool on = " + dice.pick("true;", "2;", "n == 1;"), "const bool on = false;");
      place.variables.add(new Known("on", Sort.BOOL, Access.CONSTANT));
    }
  }

  /** The interpreter tries every choice of their values, so a program has few of them. */
  private void declareInputs(Place place, boolean typed) {
    List<Known> inputs = new ArrayList<>(List.of(new Known("b", Sort.BOOL, Access.READ)));
    if (typed) {
      inputs.add(new Known("m", Sort.BITS, dice.oneIn(3) ? Access.WRITE : Access.READ));
      inputs.add(new Known(RandomExpressions.SIGNED_INPUT, Sort.INT, Access.READ));
    }
    inputs = new ArrayList<>(dice.shuffled(inputs).subList(0, dice.below(typed ? 3 : 2)));
    if (typed && dice.oneIn(2)) {
      inputs.add(new Known("theta", Sort.FLOAT, dice.oneIn(4) ? Access.WRITE : Access.READ));
    }
    for (Known input : inputs) {
      declare("input " + input.sort().keyword + " " + input.name() + ";");
      place.variables.add(input);
    }
  }

  /** Some programs prepare their qubits, and some read them out. */
  private void frame(List<String> qubits) {
    for (String qubit : dice.oneIn(4) ? qubits.subList(0, 2) : List.<String>of()) {
      main.add(0, Draft.line(Role.GATE, dice.pick("h ", "x ") + qubit + ";", "y " + qubit + ";"));
      main.add(0, Draft.line(Role.EVENT, "reset " + qubit + ";", "measure " + qubit + ";"));
    }
    for (int i = dice.oneIn(3) ? 0 : 2; i < 2; i++) {
      String measure = "c[" + i + "] = measure ";
      main.add(
          Draft.line(Role.EVENT, measure + qubits.get(i) + ";", measure + qubits.get(1) + ";"));
    }
  }

  private String text() {
    return "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n" + Draft.text(head) + Draft.text(main);
  }

  /** It may change nothing. */
  private void mutate() {
    Body chosen = dice.oneIn(3) ? bodies.get(bodies.size() - 1) : dice.pick(bodies);
    int kind = dice.below(12);
    List<Draft> body = kind == 0 ? head : chosen.statements();
    if (body.isEmpty()) {
      return;
    }
    int at = dice.below(body.size());
    int next = at + (dice.oneIn(2) ? 1 : -1);
    if (kind < 3) {
      body.set(at, body.get(at).asTwin());
    } else if (kind == 3 && body.get(at).role() != Role.NEEDED) {
      body.remove(at);
    } else if (kind == 4 && dice.oneIn(2)) {
      body.add(at, chosen.spare());
    } else if (next >= 0
        && next < body.size()
        && body.get(at).role() == Role.GATE
        && body.get(next).role() != Role.GATE) {
      Draft event = body.get(next);
      Draft gate = body.remove(at);
      if (kind > 9 && event.holdsBody()) {
        event.body().add(next > at ? 0 : event.body().size(), gate);
      } else {
        body.add(next, gate);
      }
    }
  }
}
