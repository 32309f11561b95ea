package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Register;
import dev.qpare.ir.Subroutine;
import dev.qpare.passes.checker.Symbols;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What a program's names stand for. The same text means the same only if its names do. */
final class Names {
  final Map<String, Subroutine> subroutines = new TreeMap<>();

  private final Map<String, String> meanings = new HashMap<>();
  private final Map<String, List<String>> uses = new HashMap<>();
  private final Set<String> inputs = new HashSet<>();
  private final Set<String> inText = new TreeSet<>();
  private final Set<String> inAngles = new TreeSet<>();

  /** The qubit registers count unless the kept text has been freed of their names. */
  Names(Circuit circuit, boolean withQubits) {
    int first = 0;
    for (Register register : withQubits ? circuit.qubitRegisters() : List.<Register>of()) {
      define(register.name(), "qubits " + register.size() + register.scalar() + first, List.of());
      first += register.size();
    }
    for (Register register : circuit.bitRegisters()) {
      define(register.name(), "bits " + register.size() + register.scalar(), List.of());
    }
    for (Declaration declaration : circuit.declarations()) {
      if (declaration.keyword().equals("input")) {
        inputs.add(declaration.name());
      }
      // An opaque gate is known by its name alone, and a dialect only by the reader.
      if (!Set.of("opaque", "dialect").contains(declaration.keyword())) {
        String text = declaration.text();
        define(declaration.name(), KeptText.normal(text), KeptText.words(text));
      }
    }
    Block body = circuit.body();
    for (int op = 0; op < body.size(); op++) {
      if (body.gate(op) != null) {
        continue;
      }
      List<String> words = KeptText.allWords(body.instruction(op));
      if (body.instruction(op) instanceof Subroutine subroutine) {
        subroutines.put(words.get(0), subroutine);
        define(
            words.get(0),
            "def " + KeptText.normal(subroutine.header()) + subroutine.qubits(),
            words);
      } else {
        inText.addAll(words);
      }
    }
    Set<String> symbols = new HashSet<>();
    addSymbols(body, symbols);
    symbols.forEach(symbol -> inAngles.addAll(KeptText.words(symbol)));
  }

  private void define(String name, String meaning, List<String> words) {
    meanings.merge(name, meaning, String::concat);
    uses.computeIfAbsent(name, key -> new ArrayList<>()).addAll(words);
  }

  private static void addSymbols(Block block, Set<String> symbols) {
    symbols.addAll(block.globalPhase().symbols().keySet());
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if (gate == null || gate.angleCount() > 0) {
        for (Angle angle : block.angles(op)) {
          if (angle.isSymbolic()) {
            symbols.addAll(angle.symbols().keySet());
          }
        }
        block.instruction(op).regions().forEach(region -> addSymbols(region, symbols));
      }
    }
  }

  /** Returns a name in a symbolic angle that the other program gives another meaning, if any. */
  @Nullable String differenceInAngles(Names other) {
    Set<String> names = new TreeSet<>(inAngles);
    names.addAll(other.inAngles);
    if (names.contains(Symbols.EVENT)) {
      return Symbols.EVENT;
    }
    // An input has any value, however it is declared, as has a symbol that is not declared at all.
    names.removeIf(name -> isFree(name) && other.isFree(name));
    return difference(other, names);
  }

  private boolean isFree(String name) {
    return inputs.contains(name) || !meanings.containsKey(name);
  }

  /** Returns a name in kept text that the other program gives another meaning, if any. */
  @Nullable String differenceInText(Names other) {
    Set<String> names = new TreeSet<>(inText);
    names.addAll(other.inText);
    return difference(other, names);
  }

  private @Nullable String difference(Names other, Collection<String> start) {
    Set<String> seen = new HashSet<>(start);
    for (Deque<String> open = new ArrayDeque<>(start); !open.isEmpty(); ) {
      String name = open.remove();
      if (!meanings.getOrDefault(name, "").equals(other.meanings.getOrDefault(name, ""))) {
        return name;
      }
      for (Names program : List.of(this, other)) {
        program.uses.getOrDefault(name, List.of()).stream().filter(seen::add).forEach(open::add);
      }
    }
    return null;
  }
}
