package dev.qpare.passes.proof;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Register;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Subroutine;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs a small program in primitives on one state, along every outcome. */
final class Execution {
  private static final double IMPOSSIBLE = 1e-13;
  private static final int MOST_CONDITIONS = 2_000;
  private static final long MOST_WAITING_AMPLITUDES = 1 << 25;
  private static final int WORK_PER_STEP = 200;

  /** Takes the end of each run. */
  interface Ends {
    /**
     * Takes one run.
     *
     * @param state not normalised: its squared norm is the odds of the run
     * @param ones the bits that are 1
     * @param waiting by qubit, the bit of a last measurement that is still to be made
     * @param collapsed whether the run has measured or reset
     */
    void accept(double[] state, Set<String> ones, Map<Integer, String> waiting, boolean collapsed);
  }

  /** What is left to do: a block from an operation on, so many more rounds of it, then the rest. */
  @SuppressWarnings("ArrayRecordComponent") // Frames are never compared.
  private record Frame(Block block, int[] wires, int op, long rounds, @Nullable Frame rest) {
    Frame at(int next) {
      return new Frame(block, wires, next, rounds, rest);
    }
  }

  private static final class Run {
    final double[] state;
    final Set<String> ones;
    @Nullable Frame frame;
    boolean collapsed;
    int conditions;

    Run(double[] state, Set<String> ones, @Nullable Frame frame) {
      this.state = state;
      this.ones = ones;
      this.frame = frame;
    }
  }

  private final Block body;
  private final int[] places;
  private final Symbols symbols;
  private final Map<String, Long> constants;
  private final Map<String, Register> registers = new HashMap<>();
  private final BitSet lastMeasurements = new BitSet();
  private final Map<Integer, String> waiting = new HashMap<>();
  private final Deque<Run> runs = new ArrayDeque<>();
  private double workLeft;

  /** The places give each used wire its qubit in the state. */
  Execution(Circuit program, int[] places, Symbols symbols, double work) {
    body = program.body();
    this.places = places;
    this.symbols = symbols;
    constants = Classical.constants(program);
    program.bitRegisters().forEach(register -> registers.put(register.name(), register));
    workLeft = work;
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
    runs.clear();
    runs.push(new Run(start.clone(), new HashSet<>(), new Frame(body, places, 0, 1, null)));
    while (!runs.isEmpty()) {
      Run run = runs.pop();
      while (run.frame != null) {
        workLeft -= run.state.length / 2.0 + WORK_PER_STEP;
        if (workLeft < 0
            || (long) runs.size() * start.length > MOST_WAITING_AMPLITUDES
            || !step(run, run.frame, inputs)) {
          return false;
        }
      }
      workLeft -= 10.0 * run.state.length;
      ends.accept(run.state, run.ones, waiting, run.collapsed || !waiting.isEmpty());
    }
    return true;
  }

  private boolean step(Run run, Frame frame, Map<String, Long> inputs) {
    Block block = frame.block();
    int op = frame.op();
    if (op == block.size()) {
      Amplitudes.rotate(run.state, 0, symbols.radians(block.globalPhase()));
      run.frame =
          frame.rounds() > 1
              ? new Frame(block, frame.wires(), 0, frame.rounds() - 1, frame.rest())
              : frame.rest();
      return true;
    }
    run.frame = frame.at(op + 1);
    Instruction instruction = block.instruction(op);
    if (block.gate(op) != null) {
      int first = 2 << frame.wires()[block.wire(op, 0)];
      int last = 2 << frame.wires()[block.wire(op, block.arity(op) - 1)];
      Amplitudes.apply(run.state, block, op, first, last, symbols);
    } else if (instruction instanceof Measure || instruction instanceof Reset) {
      if (frame.rest() != null || !lastMeasurements.get(op)) {
        collapse(run, instruction, 2 << frame.wires()[block.wire(op, 0)]);
      }
    } else if (instruction instanceof ControlFlow flow) {
      return run.conditions++ < MOST_CONDITIONS && enter(run, frame, flow, inputs);
    } else {
      return instruction instanceof Barrier || instruction instanceof Subroutine;
    }
    return true;
  }

  private void collapse(Run run, Instruction event, int bit) {
    String target = event instanceof Measure measure ? measure.target() : "";
    run.collapsed = true;
    Run one = new Run(run.state.clone(), new HashSet<>(run.ones), run.frame);
    one.collapsed = true;
    one.conditions = run.conditions;
    Amplitudes.keep(one.state, bit, bit);
    Amplitudes.keep(run.state, bit, 0);
    if (event instanceof Reset) {
      Amplitudes.flip(one.state, 0, bit);
    }
    run.ones.remove(target);
    if (!target.isEmpty()) {
      one.ones.add(target);
    }
    if (Amplitudes.norm(one.state) > IMPOSSIBLE) {
      runs.push(one);
    }
    if (Amplitudes.norm(run.state) <= IMPOSSIBLE) {
      run.frame = null;
    }
  }

  private boolean enter(Run run, Frame frame, ControlFlow flow, Map<String, Long> inputs) {
    long rounds = flow.kind() == ControlFlow.Kind.FOR ? Classical.rounds(flow, constants) : 1;
    int region =
        switch (flow.kind()) {
          case IF, WHILE ->
              (int)
                  value(flow.header(), run, inputs).stream()
                      .map(v -> v == 0 ? 1 : 0)
                      .findAny()
                      .orElse(-1);
          case SWITCH -> caseOf(flow, run, inputs);
          case FOR -> rounds < 0 || hidesName(flow, inputs) ? -1 : rounds == 0 ? 1 : 0;
          case BOX, SCOPE -> KeptText.isPlainFlow(flow) ? 0 : -1;
        };
    if (region >= 0 && region < flow.regions().size()) {
      int[] wires = Primitives.mapped(frame.block(), frame.op(), frame.wires());
      Frame rest = flow.kind() == ControlFlow.Kind.WHILE ? frame : run.frame;
      run.frame = new Frame(flow.regions().get(region), wires, 0, rounds, rest);
    }
    return region >= 0;
  }

  private boolean hidesName(ControlFlow loop, Map<String, Long> inputs) {
    return KeptText.words(loop.header()).stream()
        .anyMatch(word -> inputs.containsKey(word) || registers.containsKey(word));
  }

  private int caseOf(ControlFlow flow, Run run, Map<String, Long> inputs) {
    OptionalLong value = value(flow.header(), run, inputs);
    for (int i = 0; i < flow.labels().size(); i++) {
      String labels = flow.labels().get(i);
      for (String label : labels.isEmpty() ? new String[0] : labels.split(",", -1)) {
        OptionalLong candidate = value(label, run, inputs);
        if (candidate.isEmpty() || candidate.equals(value)) {
          return candidate.isEmpty() ? -1 : i;
        }
      }
    }
    int fallback = flow.labels().indexOf("");
    return value.isEmpty() ? -1 : fallback < 0 ? flow.regions().size() : fallback;
  }

  private OptionalLong value(String text, Run run, Map<String, Long> inputs) {
    workLeft -= 20 * WORK_PER_STEP;
    return Classical.value(
        text,
        name -> {
          Register register = registers.get(name.split("\\[", 2)[0]);
          if (register == null) {
            return inputs.containsKey(name) ? inputs.get(name) : constants.get(name);
          }
          long whole = 0;
          for (int i = 0; i < register.size(); i++) {
            long bit = run.ones.contains(register.element(i)) ? 1 : 0;
            if (register.element(i).equals(name)) {
              return bit;
            }
            whole |= bit << i;
          }
          return name.equals(register.name()) && register.size() < Long.SIZE ? whole : null;
        });
  }
}
