package dev.qpare.passes.transforms.toffoli;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds Toffolis whose controls are every pair from two sets A and B, as in a multiplier. Each has
 * a rotation of a^b. With p and q the parities of the sets, 2|A||B| = 2|A|q + 2p|B| - 2pq modulo 8,
 * where |A| counts the ones, so all those rotations together take just one for each control.
 */
final class ControlGrids {
  /** A longer side is split, which keeps the parities short. */
  private static final int LONGEST_SIDE = 32;

  /** A literal, for as long as all terms commute with it. */
  private static final class Control {
    final int literal;
    final int from;
    int until;
    // By the other control, the one Toffoli on both.
    final Map<Control, Integer> partners = new LinkedHashMap<>();

    Control(int literal, int from, int until) {
      this.literal = literal;
      this.from = from;
      this.until = until;
    }
  }

  /** Two sets of literals, whose rotations are written before a slot. */
  record Grid(List<Integer> rows, List<Integer> columns, int slot) {
    void write(TermWriter out) {
      gather(columns, false, out);
      rotateSide(rows, columns, out);
      gather(rows, false, out);
      out.add(columns.get(0), rows.get(0));
      out.rotate(rows.get(0), 1);
      out.add(columns.get(0), rows.get(0));
      gather(columns, true, out);
      rotateSide(columns, rows, out);
      gather(rows, true, out);
    }
  }

  private final ToffoliSites sites;
  private final int density;
  private final List<Control> crowded = new ArrayList<>();
  private final List<Grid> grids = new ArrayList<>();

  private ControlGrids(ToffoliSites sites, int density) {
    this.sites = sites;
    this.density = density;
  }

  /**
   * Returns, in order, the grids of unpaired Toffolis that have more than so many for each control,
   * and marks those Toffolis.
   */
  static List<Grid> find(Terms terms, ToffoliSites sites, int density) {
    ControlGrids finder = new ControlGrids(sites, density);
    finder.collect(terms);
    Map<Set<Control>, List<Control>> byPartners = new LinkedHashMap<>();
    for (Control control : finder.crowded) {
      byPartners.computeIfAbsent(control.partners.keySet(), k -> new ArrayList<>()).add(control);
    }
    byPartners.forEach((columns, rows) -> finder.tile(rows, List.copyOf(columns)));
    finder.grids.sort(Comparator.comparingInt(Grid::slot));
    return finder.grids;
  }

  private void collect(Terms terms) {
    @Nullable Control[] live = new Control[2 * terms.wireCount];
    int[] since = new int[live.length];
    for (int slot = 0, site = 0; slot < terms.size(); slot++) {
      if (terms.kind(slot) == Terms.Kind.TOFFOLI && !sites.isPaired(site++)) {
        Control[] both = new Control[2];
        for (int i = 0; i < 2; i++) {
          int literal = terms.literal(slot, i);
          Control known = live[literal];
          both[i] = known != null ? known : new Control(literal, since[literal], terms.size());
          live[literal] = both[i];
        }
        for (int i = 0; i < 2; i++) {
          if (both[i].partners.putIfAbsent(both[1 - i], site - 1) == null
              && both[i].partners.size() == density + 1) {
            crowded.add(both[i]);
          }
        }
      }
      for (int i = 0; i < terms.kind(slot).arity; i++) {
        int changed = Parity.conjugate(terms.literal(slot, i));
        Control ended = live[changed];
        if (ended != null) {
          ended.until = slot;
          if (ended.partners.size() <= density) {
            // It is in no grid, and must not keep a chain of others in memory.
            ended.partners.clear();
          }
        }
        live[changed] = null;
        since[changed] = slot + 1;
      }
    }
  }

  private void tile(List<Control> rows, List<Control> columns) {
    if (rows.size() > LONGEST_SIDE) {
      tile(rows.subList(0, rows.size() / 2), columns);
      tile(rows.subList(rows.size() / 2, rows.size()), columns);
    } else if (columns.size() > LONGEST_SIDE) {
      tile(rows, columns.subList(0, columns.size() / 2));
      tile(rows, columns.subList(columns.size() / 2, columns.size()));
    } else if (rows.size() * columns.size() > density * (rows.size() + columns.size())) {
      claim(rows, columns);
    }
  }

  private void claim(List<Control> rows, List<Control> columns) {
    List<Control> all = Stream.concat(rows.stream(), columns.stream()).toList();
    int from = all.stream().mapToInt(control -> control.from).max().orElseThrow();
    int until = all.stream().mapToInt(control -> control.until).min().orElseThrow();
    BitSet members = new BitSet();
    for (Control row : rows) {
      columns.forEach(column -> members.set(Objects.requireNonNull(row.partners.get(column))));
    }
    // All must be on their wires at once.
    if (from <= until && !members.intersects(sites.inGrids)) {
      sites.inGrids.or(members);
      grids.add(new Grid(literals(rows), literals(columns), until));
    }
  }

  private static List<Integer> literals(List<Control> controls) {
    return controls.stream().map(control -> control.literal).toList();
  }

  /**
   * Rotates each literal of one side, alone and plus the other side's parity, which is gathered.
   */
  private static void rotateSide(List<Integer> own, List<Integer> others, TermWriter out) {
    int parity = others.get(0);
    out.rotate(parity, own.size() - 1);
    for (int literal : own) {
      out.rotate(literal, 1 - others.size());
      out.add(parity, literal);
      out.rotate(literal, -1);
      out.add(parity, literal);
    }
  }

  /** Sums literals on the first of them in a tree, or undoes that. */
  private static void gather(List<Integer> literals, boolean undo, TermWriter out) {
    int widest = Integer.highestOneBit(literals.size());
    for (int step = 1; step <= widest; step *= 2) {
      int stride = undo ? widest / step : step;
      for (int i = 0; i + stride < literals.size(); i += 2 * stride) {
        out.add(literals.get(i + stride), literals.get(i));
      }
    }
  }
}
