package dev.qpare.grammar.qir.writing;

import dev.qpare.grammar.qir.syntax.Qis;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.evaluation.Draft;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes quantum operations in the functions that a module may use. */
final class Instructions {
  // The QDK, Quantinuum and qir-runner take these too, so a module that is new may have them.
  private static final Set<Gate> USUAL = Set.of(Gate.RZZ, Gate.CCX);
  private static final Angle QUARTER = Angle.ofEighths(2);

  private final Imports imports;
  private final Variables variables;
  private final Set<Gate> basis;
  private final boolean fromQir;
  // The QDK's own runtime knows no other names than those that it writes.
  private final boolean qdkNames;
  private final Map<Gate, String> names = new EnumMap<>(Gate.class);

  Instructions(Imports imports, Variables variables, Set<Gate> basis, boolean fromQir) {
    this.imports = imports;
    this.variables = variables;
    this.basis = basis;
    this.fromQir = fromQir;
    qdkNames =
        imports.first(List.of(Qis.MEASURE_AND_RESET, Qis.body("m"), Qis.body("cx"))).isPresent();
    for (Gate gate : Gate.values()) {
      List<String> known = Qis.names(gate);
      boolean safe =
          Qis.EVERYWHERE.contains(gate)
              || basis.contains(gate)
              || (!fromQir && USUAL.contains(gate))
              || (gate == Gate.RZZ && imports.has(Qis.ZZ_MAX));
      imports
          .first(known)
          .or(
              () ->
                  safe
                      ? known.stream().skip(gate == Gate.CX && qdkNames ? 1 : 0).findFirst()
                      : Optional.empty())
          .ifPresent(name -> names.put(gate, name));
    }
  }

  private boolean isDeclared(Gate gate) {
    return imports.first(Qis.names(gate)).isPresent();
  }

  void gates(Block block, int[] wires) {
    for (int op = 0; op < block.size(); op++) {
      gate(block.instruction(op), block.angles(op), Draft.wiresOf(block, op, wires));
    }
  }

  /** Writes a gate or a call of one, up to global phase. */
  void gate(Instruction instruction, List<Angle> angles, int... wires) {
    if (!(instruction instanceof Gate gate)) {
      Block body = instruction instanceof GateCall call ? Expansion.of(call) : null;
      if (body == null) {
        throw Numbers.refusal(
            instruction instanceof GateCall call ? "the gate '" + call.name() + "'" : "this gate");
      }
      gates(body, wires);
      return;
    }
    String name = names.get(gate);
    boolean foreign = isDeclared(Gate.RZ) && !isDeclared(gate) && !basis.contains(gate);
    if (gate.isPhase() && (name == null || foreign)) {
      rotation(Gate.RZ, gate.alone(angles).phaseOf(0), wires);
    } else if (gate == Gate.RZZ && imports.has(Qis.ZZ_MAX) && angles.get(0).equals(QUARTER)) {
      call(Qis.ZZ_MAX, "v", List.of(), wires);
    } else if (name != null) {
      call(
          name,
          "v" + "d".repeat(angles.size()),
          angles.stream().map(variables::angle).toList(),
          wires);
    } else if (basis.contains(gate) && gate != Gate.ID) {
      throw new CircuitException(
          "QIR has no function for the basis gate '" + gate.qasmName() + "'");
    } else {
      simpler(gate, angles, wires);
    }
  }

  private void simpler(Gate gate, List<Angle> angles, int[] wires) {
    if (gate == Gate.SX || gate == Gate.SXDG) {
      rotation(Gate.RX, gate == Gate.SX ? QUARTER : QUARTER.negate(), wires);
    } else if (gate == Gate.CCZ && names.containsKey(Gate.CCX)) {
      gate(Gate.H, List.of(), wires[2]);
      gate(Gate.CCX, List.of(), wires);
      gate(Gate.H, List.of(), wires[2]);
    } else {
      gates(gate.decomposition(angles), wires);
    }
  }

  private void rotation(Gate gate, Angle angle, int[] wires) {
    if (!angle.isWholeTurns()) {
      gate(gate, List.of(angle), wires);
    }
  }

  private void call(String name, String opening, List<Held> angles, int... wires) {
    List<Held> arguments = new ArrayList<>(angles);
    IntStream.of(wires).forEach(wire -> arguments.add(Held.of(wire)));
    imports.call(imports.function(name, opening + "q".repeat(wires.length)), arguments);
  }

  /** Returns whether a measurement and the reset after it are one call. */
  boolean fusesResets() {
    return imports.has(Qis.MEASURE_AND_RESET);
  }

  void measure(int wire, Held result, boolean resets) {
    String name =
        resets
            ? Qis.MEASURE_AND_RESET
            : imports.first(Qis.MEASURE).orElse(Qis.MEASURE.get(qdkNames ? 1 : 0));
    imports.call(imports.function(name, "vqw"), List.of(Held.of(wire), result));
  }

  void reset(int wire) {
    call(Qis.RESET, "v", List.of(), wire);
  }

  /** Runtimes agree on no barrier, so only a module that had them gets any. */
  void barrier(int[] wires) {
    if (imports.has(Qis.barrier(0)) && !imports.has(Qis.barrier(wires.length))) {
      call(Qis.barrier(0), "v", List.of());
    } else if (fromQir && wires.length > 0) {
      call(Qis.barrier(wires.length), "v", List.of(), wires);
    }
  }
}
