package dev.qpare.passes.targets.device;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.NativeGate;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.passes.transforms.basis.Basis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a result in vendors' gates. The run has the gates that they stand for in its basis, and at
 * its end each of those gives way to its recipe.
 */
final class NativeWriter {
  private final Settings settings;
  private final Set<Gate> basis = EnumSet.noneOf(Gate.class);
  private final Map<Gate, Recipe> recipes = new EnumMap<>(Gate.class);
  // The native gates whose uses in the input, if it has any, stay as they are.
  private final Set<String> adopted = new HashSet<>();

  NativeWriter(Circuit input, Settings settings) {
    this.settings = settings;
    if (input.format() != Format.QASM2 && input.format() != Format.QASM3) {
      throw new CircuitException("only OpenQASM can hold a native gate");
    }
    basis.addAll(settings.basis().orElse(Set.of()));
    Set<Gate> named = Set.copyOf(basis);
    boolean directed = settings.coupling().filter(NativeWriter::isDirected).isPresent();
    for (NativeGate gate : settings.nativeGates()) {
      Recipe recipe = new Recipe(gate);
      Recipe rival = recipes.put(gate.standsFor(), recipe);
      if (rival != null && rival.gate != gate) {
        throw new CircuitException(
            "'"
                + rival.gate.name()
                + "' and '"
                + gate.name()
                + "' both stand for "
                + gate.standsFor().qasmName());
      }
      if (gate.standsFor().qubitCount() == 1 && !named.containsAll(recipe.standardGates())) {
        throw recipe.refusal("uses gates that the basis lacks");
      }
      basis.add(gate.standsFor());
      if (!directed && recipe.agreesWith(input)) {
        adopted.add(gate.name());
      }
    }
  }

  private static boolean isDirected(Coupling map) {
    return IntStream.range(0, map.qubitCount())
        .anyMatch(a -> Arrays.stream(map.neighbours(a)).anyMatch(b -> !map.allows(a, b)));
  }

  /** Returns the settings of the run before the recipes are used. */
  Settings standardSettings() {
    return keeping(adopted);
  }

  private Settings keeping(Set<String> names) {
    Set<String> kept = new HashSet<>(settings.keep());
    kept.addAll(names);
    return settings.withBasis(basis).withKeep(kept).withNativeGates(List.of());
  }

  /** Takes a circuit in the basis of {@link #standardSettings}. */
  Circuit write(Circuit circuit, PassContext context) {
    Circuit result = declared(circuit);
    for (Recipe recipe : recipes.values()) {
      result = result.withBody(recipe.withCalls(result.body()));
    }
    Block entangled = replaced(result.body(), 2);
    if (entangled != result.body()) {
      // The recipes' one-qubit gates merge with their neighbours.
      Set<String> names = new HashSet<>();
      recipes.values().forEach(recipe -> names.add(recipe.gate.name()));
      Circuit expanded = result.withBody(entangled);
      context.derived(circuit, expanded);
      result = Device.translate(expanded, new Basis(basis), context.withSettings(keeping(names)));
    }
    return result.withBody(replaced(result.body(), 1));
  }

  private Circuit declared(Circuit circuit) {
    List<Declaration> declarations = new ArrayList<>(circuit.declarations());
    for (Recipe recipe : recipes.values()) {
      String name = recipe.gate.name();
      boolean clashes =
          (!adopted.contains(name)
                  && Recipe.holdsCall(circuit.body(), call -> call.name().equals(name)))
              || Stream.concat(circuit.qubitRegisters().stream(), circuit.bitRegisters().stream())
                  .anyMatch(register -> register.name().equals(name));
      if (clashes) {
        throw new CircuitException(
            "the program has another use for the name of the native gate '" + name + "'");
      }
      declarations.removeIf(own -> own.name().equals(name));
      declarations.addAll(0, recipe.definitions);
    }
    return circuit.withDeclarations(declarations);
  }

  private Block replaced(Block source, int arity) {
    Block block = source.mapRegions(region -> replaced(region, arity));
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    boolean changed = false;
    for (int op = 0; op < block.size(); op++) {
      Recipe recipe = block.arity(op) == arity ? recipes.get(block.gate(op)) : null;
      if (recipe == null) {
        out.copy(block, op);
      } else {
        out.at(block, op).inline(recipe.at(block.angles(op)), block.wires(op));
        changed = true;
      }
    }
    return changed ? out.addGlobalPhase(block.globalPhase()).build() : block;
  }
}
