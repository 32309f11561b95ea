package dev.qpare.ir.internal;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A product formula, which the IR holds as a call {@code #formula}. Its body is calls {@code
 * #forth} and {@code #back}, which each hold the same {@link PauliTerm}s with angles of their own;
 * the second kind holds them in reverse. Any one order of the terms, in all sweeps, is as good a
 * formula.
 */
public final class Sweeps {
  private static final String FORMULA = "#formula";
  private static final String FORTH = "#forth";
  private static final String BACK = "#back";

  /**
   * One pass over the terms.
   *
   * @param terms the terms, in the formula's order
   * @param back whether they are applied from the last to the first
   */
  public record Sweep(List<PauliTerm> terms, boolean back) {}

  private Sweeps() {}

  /** Returns the call for sweeps on so many wires. A sweep that recurs is stored once. */
  public static GateCall call(int width, List<Sweep> sweeps) {
    IdentityHashMap<Sweep, GateCall> known = new IdentityHashMap<>();
    BlockBuilder out = new BlockBuilder(width, sweeps.size());
    int[] wires = IntStream.range(0, width).toArray();
    for (Sweep sweep : sweeps) {
      out.append(known.computeIfAbsent(sweep, added -> call(width, added)), List.of(), wires);
    }
    return new GateCall(FORMULA, List.of(), out.build());
  }

  private static GateCall call(int width, Sweep sweep) {
    int count = sweep.terms().size();
    BlockBuilder out = new BlockBuilder(width, count);
    for (int i = 0; i < count; i++) {
      PauliTerm term = sweep.terms().get(sweep.back() ? count - 1 - i : i);
      out.append(PauliTerm.call(term.letters(), term.angle()), List.of(term.angle()), term.wires());
    }
    return new GateCall(sweep.back() ? BACK : FORTH, List.of(), out.build());
  }

  /** Returns the sweeps of an instruction, or null unless it is a well-formed formula. */
  public static @Nullable List<Sweep> of(Instruction instruction) {
    Block body = bodyOf(instruction, FORMULA);
    if (body == null || body.size() == 0) {
      return null;
    }
    IdentityHashMap<Instruction, Sweep> known = new IdentityHashMap<>();
    List<Sweep> sweeps = new ArrayList<>();
    int[] wires = IntStream.range(0, body.wireCount()).toArray();
    for (int op = 0; op < body.size(); op++) {
      Sweep sweep = known.get(body.instruction(op));
      sweep = sweep == null ? sweepOf(body.instruction(op), op == 0 ? null : sweeps.get(0)) : sweep;
      if (sweep == null || !Arrays.equals(body.wires(op), wires)) {
        return null;
      }
      known.put(body.instruction(op), sweep);
      sweeps.add(sweep);
    }
    return sweeps;
  }

  private static @Nullable Sweep sweepOf(Instruction instruction, @Nullable Sweep like) {
    Block back = bodyOf(instruction, BACK);
    Block body = back == null ? bodyOf(instruction, FORTH) : back;
    if (body == null || (like != null && like.terms().size() != body.size())) {
      return null;
    }
    List<PauliTerm> terms = new ArrayList<>();
    for (int i = 0; i < body.size(); i++) {
      PauliTerm term = PauliTerm.of(body, back == null ? i : body.size() - 1 - i);
      if (term == null || (like != null && !term.hasAxisOf(like.terms().get(i)))) {
        return null;
      }
      terms.add(term);
    }
    return new Sweep(terms, back != null);
  }

  private static @Nullable Block bodyOf(Instruction instruction, String name) {
    return instruction instanceof GateCall call
            && call.name().equals(name)
            && call.modifiers().isEmpty()
            && call.body() != null
            && call.body().globalPhase().isWholeTurns()
        ? call.body()
        : null;
  }

  /** Returns the formulas of a block and its regions, in program order. */
  public static List<List<Sweep>> allIn(Block block) {
    List<List<Sweep>> all = new ArrayList<>();
    replaced(
        block,
        (width, sweeps) -> {
          all.add(sweeps);
          return null;
        });
    return all;
  }

  /**
   * Returns the block with each formula's terms in its own order, which lists their present places.
   * It is null unless there is a permutation for each.
   */
  public static @Nullable Block reordered(Block block, List<List<Integer>> orders) {
    List<List<Sweep>> all = allIn(block);
    if (all.size() != orders.size()) {
      return null;
    }
    for (int i = 0; i < all.size(); i++) {
      List<Integer> places = IntStream.range(0, all.get(i).get(0).terms().size()).boxed().toList();
      if (!orders.get(i).stream().sorted().toList().equals(places)) {
        return null;
      }
    }
    Iterator<List<Integer>> next = orders.iterator();
    return replaced(
        block,
        (width, sweeps) -> {
          List<Integer> order = next.next();
          IdentityHashMap<Sweep, Sweep> moved = new IdentityHashMap<>();
          sweeps.forEach(
              sweep ->
                  moved.computeIfAbsent(
                      sweep,
                      old -> new Sweep(order.stream().map(old.terms()::get).toList(), old.back())));
          return new BlockBuilder(width)
              .append(
                  call(width, sweeps.stream().map(moved::get).toList()),
                  List.of(),
                  IntStream.range(0, width).toArray())
              .build();
        });
  }

  /** Returns the block with its formulas in table gates. */
  public static Block opened(Block block) {
    return replaced(
        block,
        (width, sweeps) -> {
          BlockBuilder out = new BlockBuilder(width);
          for (Sweep sweep : sweeps) {
            int count = sweep.terms().size();
            for (int i = 0; i < count; i++) {
              PauliTerm term = sweep.terms().get(sweep.back() ? count - 1 - i : i);
              Block gates = PauliTerm.call(term.letters(), term.angle()).body();
              out.inline(Objects.requireNonNull(gates), term.wires());
            }
          }
          return out.build();
        });
  }

  /** Gives the gates that take the place of a formula on so many wires, or null to leave it. */
  public interface Replacement {
    /** Is called for each formula, in program order. */
    @Nullable Block of(int width, List<Sweep> sweeps);
  }

  /** Returns the block with its formulas replaced: itself, if none is. */
  public static Block replaced(Block block, Replacement replacement) {
    BlockBuilder out = null;
    for (int op = 0; op < block.size(); op++) {
      Block gates = block.gate(op) == null ? replaced(block, op, replacement) : null;
      if (gates != null && out == null) {
        out = new BlockBuilder(block.wireCount(), block.size());
        for (int earlier = 0; earlier < op; earlier++) {
          out.copy(block, earlier);
        }
      }
      if (out != null && gates != null) {
        out.at(block, op).inline(gates, block.wires(op));
      } else if (out != null) {
        out.copy(block, op);
      }
    }
    return out == null ? block : out.addGlobalPhase(block.globalPhase()).build();
  }

  private static @Nullable Block replaced(Block block, int op, Replacement replacement) {
    Instruction instruction = block.instruction(op);
    List<Sweep> sweeps = of(instruction);
    if (sweeps != null) {
      return replacement.of(block.arity(op), sweeps);
    }
    List<Block> regions = new ArrayList<>(instruction.regions());
    for (int i = 0; i < regions.size(); i++) {
      regions.set(i, replaced(regions.get(i), replacement));
    }
    return regions.equals(instruction.regions())
        ? null
        : new BlockBuilder(block.arity(op))
            .append(
                instruction.withRegions(regions),
                block.angles(op),
                IntStream.range(0, block.arity(op)).toArray())
            .build();
  }
}
