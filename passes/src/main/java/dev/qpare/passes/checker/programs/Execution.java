package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Register;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.SubroutineCall;
import dev.qpare.ir.Verbatim;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.Symbols;
import dev.qpare.passes.checker.methods.Amplitudes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs a small program in primitives on one state, along every outcome. */
final class Execution {
  private static final double IMPOSSIBLE = 1e-13;
  private static final int MOST_STATEMENTS = 2_000;
  private static final long MOST_WAITING_AMPLITUDES = 1 << 25;
  private static final int WORK_PER_STEP = 200;
  private static final int WORK_PER_STATEMENT = 200_000;

  /** Takes the end of each run. */
  interface Ends {
    /**
     * Takes one run.
     *
     * @param state not normalised: its squared norm is the odds of the run
     * @param memory the values that it leaves
     * @param waiting by qubit, the bit of a last measurement that is still to be made
     * @param collapsed whether the run has measured or reset
     */
    void accept(double[] state, Memory memory, Map<Integer, String> waiting, boolean collapsed);
  }

  /** The program or a call: its names for qubits, their places, and where its value goes. */
  private record Routine(
      List<Register> qubits, List<Integer> places, String target, @Nullable Frame caller) {}

  /** A block that runs: the place of each wire, and what follows the loop around it, if any. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Site(Block block, int[] wires, Routine routine, @Nullable Frame afterLoop) {}

  /** What is left to do: a block from an operation on, so many more rounds of it, then the rest. */
  private record Frame(Site site, int op, long rounds, @Nullable Frame rest) {
    Frame next() {
      return new Frame(site, op + 1, rounds, rest);
    }

    int[] operands() {
      return Primitives.mapped(site.block(), op, site.wires());
    }
  }

  private static final class Run {
    final double[] state;
    final Memory memory;
    @Nullable Frame frame;
    boolean collapsed;
    int statements;

    Run(double[] state, Memory memory, @Nullable Frame frame) {
      this.state = state;
      this.memory = memory;
      this.frame = frame;
    }
  }

  private final Site top;
  private final Symbols symbols;
  private final Map<String, Long> constants;
  private final List<Subroutine> subroutines;
  private final Map<String, Register> registers = new HashMap<>();
  private final BitSet lastMeasurements = new BitSet();
  private final Map<Integer, String> waiting = new HashMap<>();
  private final Deque<Run> runs = new ArrayDeque<>();
  private double workLeft;

  /** The places give each used wire its qubit in the state. */
  Execution(Circuit program, int[] places, Symbols symbols, double work) {
    Block body = program.body();
    Routine main =
        new Routine(program.qubitRegisters(), Arrays.stream(places).boxed().toList(), "", null);
    top = new Site(body, places, main, null);
    this.symbols = symbols;
    constants = Classical.constants(program);
    subroutines = Calls.subroutines(body);
    program.bitRegisters().forEach(register -> registers.put(register.name(), register));
    workLeft = work;
    if (!Primitives.holds(body, Verbatim.class::isInstance)) {
      deferLastMeasurements(body, places);
    }
  }

  private void deferLastMeasurements(Block body, int[] places) {
    BitSet used = new BitSet();
    Set<String> written = new HashSet<>();
    for (int op = body.size() - 1;
        op >= 0 && !(body.instruction(op) instanceof ControlFlow);
        op--) {
      if (body.instruction(op) instanceof Measure measure
          && written.add(measure.target())
          && !used.get(body.wire(op, 0))) {
        lastMeasurements.set(op);
        waiting.put(places[body.wire(op, 0)], measure.target());
      }
      for (int wire : body.instruction(op) instanceof Barrier ? new int[0] : body.wires(op)) {
        used.set(wire);
      }
    }
  }

  /** Returns false if the program holds something that cannot be run, or takes too long. */
  boolean run(double[] start, Map<String, Long> inputs, Ends ends) {
    Map<String, Long> fixed = new HashMap<>(constants);
    fixed.putAll(inputs);
    runs.clear();
    runs.push(new Run(start.clone(), new Memory(registers, fixed), new Frame(top, 0, 1, null)));
    while (!runs.isEmpty()) {
      Run run = runs.pop();
      while (run.frame != null) {
        workLeft -= run.state.length / 2.0 + WORK_PER_STEP;
        if (workLeft < 0
            || (long) runs.size() * start.length > MOST_WAITING_AMPLITUDES
            || !step(run, run.frame)) {
          return false;
        }
      }
      workLeft -= 10.0 * run.state.length;
      ends.accept(run.state, run.memory, waiting, run.collapsed || !waiting.isEmpty());
    }
    return true;
  }

  private boolean step(Run run, Frame frame) {
    Block block = frame.site().block();
    int op = frame.op();
    if (op == block.size()) {
      Amplitudes.rotate(run.state, 0, symbols.radians(block.globalPhase()));
      run.frame = afterRound(frame);
      return true;
    }
    run.frame = frame.next();
    Instruction instruction = block.instruction(op);
    if (block.gate(op) != null) {
      int first = 2 << frame.site().wires()[block.wire(op, 0)];
      int last = 2 << frame.site().wires()[block.wire(op, block.arity(op) - 1)];
      Amplitudes.apply(run.state, block, op, first, last, symbols);
      return true;
    } else if (instruction instanceof Measure measure) {
      return (frame.rest() == null && lastMeasurements.get(op))
          || collapse(run, frame.operands()[0], measure.target(), false);
    } else if (instruction instanceof Reset) {
      return collapse(run, frame.operands()[0], "", true);
    } else if (instruction instanceof Barrier || instruction instanceof Subroutine) {
      return true;
    }
    workLeft -= WORK_PER_STATEMENT;
    return run.statements++ < MOST_STATEMENTS
        && (instruction instanceof ControlFlow flow
            ? enter(run, frame, flow)
            : instruction instanceof Verbatim kept && follow(run, frame, kept));
  }

  private static @Nullable Frame afterRound(Frame frame) {
    return frame.rounds() > 1
        ? new Frame(frame.site(), 0, frame.rounds() - 1, frame.rest())
        : frame.rest();
  }

  private boolean collapse(Run run, int qubit, String target, boolean reset) {
    int bit = 2 << qubit;
    run.collapsed = true;
    Run one = new Run(run.state.clone(), run.memory.copy(), run.frame);
    one.collapsed = true;
    one.statements = run.statements;
    Amplitudes.keep(one.state, bit, bit);
    Amplitudes.keep(run.state, bit, 0);
    if (reset) {
      Amplitudes.flip(one.state, 0, bit);
    }
    if (Amplitudes.norm(one.state) > IMPOSSIBLE) {
      runs.push(one);
    }
    if (Amplitudes.norm(run.state) <= IMPOSSIBLE) {
      run.frame = null;
    }
    workLeft -= WORK_PER_STATEMENT / 20.0;
    return run.memory.record(target, 0) && one.memory.record(target, 1);
  }

  private boolean enter(Run run, Frame frame, ControlFlow flow) {
    long rounds = flow.kind() == ControlFlow.Kind.FOR ? Classical.rounds(flow, constants) : 1;
    int region =
        switch (flow.kind()) {
          case IF, WHILE -> {
            OptionalLong condition = run.memory.value(flow.header());
            yield condition.isEmpty() ? -1 : condition.getAsLong() == 0 ? 1 : 0;
          }
          case SWITCH -> caseOf(flow, run.memory);
          case FOR -> rounds < 0 || run.memory.knows(Loops.index(flow)) ? -1 : rounds == 0 ? 1 : 0;
          case BOX, SCOPE -> KeptText.isPlainFlow(flow) ? 0 : -1;
        };
    if ((double) rounds * WORK_PER_STEP > workLeft) {
      return false;
    }
    if (region >= 0 && region < flow.regions().size()) {
      Site site =
          new Site(
              flow.regions().get(region),
              frame.operands(),
              frame.site().routine(),
              Statement.loops(flow) ? run.frame : null);
      run.frame =
          new Frame(site, 0, rounds, flow.kind() == ControlFlow.Kind.WHILE ? frame : run.frame);
    }
    return region >= 0;
  }

  private static int caseOf(ControlFlow flow, Memory memory) {
    OptionalLong value = memory.value(flow.header());
    for (int i = 0; i < flow.labels().size(); i++) {
      String labels = flow.labels().get(i);
      for (String label : labels.isEmpty() ? new String[0] : labels.split(",", -1)) {
        OptionalLong candidate = memory.value(label);
        if (candidate.isEmpty() || candidate.equals(value)) {
          return candidate.isEmpty() ? -1 : i;
        }
      }
    }
    int fallback = flow.labels().indexOf("");
    return value.isEmpty() ? -1 : fallback < 0 ? flow.regions().size() : fallback;
  }

  private boolean follow(Run run, Frame frame, Verbatim kept) {
    String text = KeptText.normal(kept.text());
    Routine routine = frame.site().routine();
    if (text.equals("end ;")) {
      run.frame = null;
      return true;
    } else if (text.equals("break ;") || text.equals("continue ;")) {
      Frame loop = frame;
      while (loop != null && loop.site().afterLoop() == null) {
        loop = loop.rest();
      }
      if (loop != null) {
        run.frame = text.startsWith("b") ? loop.site().afterLoop() : afterRound(loop);
      }
      return loop != null;
    } else if (text.startsWith("return ")) {
      run.frame = routine.caller();
      return handBack(run, routine, text.substring("return ".length(), text.length() - 1));
    }
    int[] touched = Arrays.stream(frame.operands()).map(routine.places()::indexOf).toArray();
    return SubroutineCall.of(kept, subroutines, routine.qubits(), touched)
        .map(call -> call(run, routine, call, text))
        .orElseGet(() -> text.startsWith("delay [") || run.memory.run(text, kept));
  }

  /** A classical parameter, or a call within the same subroutine, would need a scope. */
  private static boolean call(Run run, Routine caller, SubroutineCall call, String text) {
    Subroutine callee = call.callee();
    for (Frame outer = run.frame; outer != null; outer = outer.rest()) {
      if (outer.site().block().equals(callee.body())) {
        return false;
      }
    }
    List<Integer> places = call.qubits().stream().map(caller.places()::get).toList();
    String target = text.substring(0, Math.max(0, text.indexOf('='))).replace(" ", "");
    Routine routine = new Routine(callee.qubits(), places, target, run.frame);
    int[] wires = places.stream().mapToInt(Integer::intValue).toArray();
    run.frame = new Frame(new Site(callee.body(), wires, routine, null), 0, 1, run.frame);
    return callee.header().split(",", -1).length == callee.qubits().size();
  }

  private boolean handBack(Run run, Routine routine, String value) {
    if (!value.startsWith("measure ")) {
      return value.isBlank() || run.memory.write(routine.target(), run.memory.value(value));
    }
    String name = value.substring("measure ".length()).replace(" ", "");
    int qubit = 0;
    for (Register register : routine.qubits()) {
      for (int i = 0; i < register.size(); i++, qubit++) {
        if (register.element(i).equals(name)) {
          return collapse(run, routine.places().get(qubit), routine.target(), false);
        }
      }
    }
    return false;
  }
}
