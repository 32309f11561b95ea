package dev.qpare.cli;

import dev.qpare.cli.errors.ExitCode;
import dev.qpare.testkit.Interpreter;
import dev.qpare.testkit.Interpreter.Scope;
import dev.qpare.testkit.RandomPrograms;
import dev.qpare.testkit.RandomPrograms.Features;
import dev.qpare.testkit.Respelling;
import dev.qpare.testkit.Respelling.Change;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Runs the command on random programs, from text to text, and lets the interpreter judge. */
final class Campaign {
  /** What went wrong, with the command line and the texts that show it. */
  record Fault(String kind, int seed, List<String> arguments, String detail, List<String> texts) {
    @Override
    public String toString() {
      return "seed %d, %s: %s\n%s\n%s"
          .formatted(seed, kind, String.join(" ", arguments), detail, String.join("----\n", texts));
    }
  }

  /** A block's phase is printed at its start, which shows once a jump leaves the block. */
  private static final Pattern JUMP = Pattern.compile("\\b(end|break|continue|return)\\b");

  /** Only a qubit that is chosen at run time has no place on a map. Its index is a cast. */
  private static final Pattern CHOSEN_QUBIT =
      Pattern.compile("(?s)\\[(?:[\\s(]|/\\*.*?\\*/|//[^\n]*+)*+int\\b");

  final Map<String, Integer> tally = new TreeMap<>();
  final List<Fault> faults = new ArrayList<>();
  final Map<String, Integer> refusals = new TreeMap<>();

  private final Path folder;
  private int seed;

  Campaign(Path folder) {
    this.folder = folder;
  }

  int count(String kind) {
    return tally.getOrDefault(kind, 0);
  }

  /** Compares a program with its mutant and its respelling, and optimizes all three. */
  void run(int number) {
    seed = number;
    SplittableRandom random = new SplittableRandom(-1L - seed);
    Features features =
        switch (seed % 16) {
          case 0 -> Features.BRANCHES;
          case 1 -> Features.PHYSICAL;
          default -> Features.ALL;
        };
    String program = RandomPrograms.program(seed, features);
    String mutant = RandomPrograms.mutant(seed, features);
    EnumSet<Change> changes = EnumSet.allOf(Change.class);
    changes.removeIf(change -> random.nextInt(change == Change.ANNOTATIONS ? 2 : 4) == 0);
    String respelled = Respelling.of(program, seed, changes);
    boolean zeros = features != Features.PHYSICAL && random.nextInt(3) == 0;
    BitSet zero = zeros ? RandomPrograms.zeroQubits(seed) : new BitSet();
    boolean jumps = JUMP.matcher(program + mutant).find();

    Scope strictest = jumps ? Scope.STATES : Scope.PHASES;
    Scope scope = List.of(Scope.RESULTS, strictest, Scope.STATES).get(random.nextInt(3));
    verify("mutant", random.nextBoolean() ? program : respelled, mutant, flags(scope, zero));
    if (!Interpreter.agree(program, respelled, Scope.PHASES)) {
      throw new IllegalStateException("the respelling of seed " + seed + " means something else");
    }
    judge("respelling", program, respelled, flags(strictest, zero), true);
    if (random.nextInt(4) == 0) {
      throughIr(respelled, strictest);
    }
    for (String text : List.of(program, respelled, mutant)) {
      List<String> arguments = flags(random.nextInt(3) == 0 ? Scope.RESULTS : Scope.STATES, zero);
      int level = random.nextInt(100);
      arguments.add(level < 20 ? "-O0" : level < 80 ? "-O1" : level < 99 ? "-O2" : "-O3");
      if (random.nextInt(5) < 2) {
        arguments.addAll(List.of("--route", "--coupling", level % 4 == 0 ? "ring:5" : "line:4"));
      }
      if (random.nextInt(8) == 0) {
        arguments.addAll(List.of("--basis", level % 2 == 0 ? "cz,rz,sx,x" : "cx,u3"));
      } else if (features == Features.BRANCHES) {
        arguments.addAll(List.of("--emit", level % 3 == 0 ? "qasm2" : "hqslib1"));
      }
      if (random.nextInt(4) == 0) {
        arguments.add("--verify");
      }
      // A program that never measures keeps its state under --measured too.
      boolean measures = (text.equals(respelled) ? program : text).contains("measure");
      boolean loose = arguments.contains("--measured") && measures;
      boolean phaseless = arguments.contains("--measured") || arguments.contains("--emit");
      optimize(text, arguments, loose ? Scope.RESULTS : phaseless ? Scope.STATES : strictest);
    }
  }

  private static List<String> flags(Scope scope, BitSet zero) {
    List<String> flags = new ArrayList<>(List.of("--threads", "1"));
    if (scope != Scope.STATES) {
      flags.add(scope == Scope.RESULTS ? "--measured" : "--global-phase");
    }
    if (!zero.isEmpty()) {
      flags.add("--zero");
      flags.add(zero.stream().mapToObj(q -> "q[" + q + "]").collect(Collectors.joining(",")));
    }
    return flags;
  }

  private static BitSet zeroQubits(List<String> arguments) {
    BitSet zero = new BitSet();
    if (arguments.contains("--zero")) {
      String qubits = arguments.get(arguments.indexOf("--zero") + 1);
      qubits.chars().filter(Character::isDigit).forEach(digit -> zero.set(digit - '0'));
    }
    return zero;
  }

  void optimize(String text, List<String> flags, Scope scope) {
    List<String> arguments = new ArrayList<>(List.of("optimize", "-", "-q"));
    arguments.addAll(flags);
    Invocation run = Invocation.of(text, arguments.toArray(String[]::new));
    List<String> texts = List.of(text, run.out());
    if (run.code() == ExitCode.UNDECIDED) {
      note("optimize --verify: undecided");
      optimize(text, flags.stream().filter(flag -> !flag.equals("--verify")).toList(), scope);
      return;
    } else if (run.code() == ExitCode.INTERNAL) {
      fail("crash", arguments, run.err(), texts);
      return;
    } else if (run.code() != ExitCode.DONE) {
      String cause =
          flags.contains("--emit") ? "--emit" : flags.contains("--basis") ? "--basis" : "--route";
      if (run.err().contains("different")) {
        fail("own result called different", arguments, run.err(), texts);
      } else if (flags.contains(cause)
          && isRead(text)
          && (!cause.equals("--route") || CHOSEN_QUBIT.matcher(text).find())) {
        note("optimize: refused with " + cause);
        refusals.merge(
            run.err().replaceAll("(?s).*error: |'.*'|\\d+", "").strip(), 1, Integer::sum);
      } else {
        fail("valid program refused", arguments, run.err(), texts);
      }
      return;
    }
    note(flags.contains("--verify") ? "optimize --verify: written" : "optimize: written");
    if (keepsMeaning(arguments, text, run.out(), scope)) {
      Scope checked = flags.contains("--measured") ? Scope.RESULTS : Scope.STATES;
      judge("output", text, run.out(), flags(checked, zeroQubits(flags)), true);
      if (run.out().contains("OPENQASM 2") && !text.contains("OPENQASM 2")) {
        optimize(run.out(), List.of("-O1", "--emit", "qasm3"), Scope.STATES);
      }
    }
  }

  private void throughIr(String text, Scope scope) {
    List<String> arguments = List.of("optimize", "-", "-q", "-O0", "--emit", "ir");
    Invocation ir = Invocation.of(text, arguments.toArray(String[]::new));
    Invocation back = Invocation.of(ir.out(), "optimize", "-", "-q", "-O1", "--emit", "qasm3");
    if (ir.code() != ExitCode.DONE || back.code() != ExitCode.DONE) {
      fail("valid program refused", arguments, ir.err() + back.err(), List.of(text, ir.out()));
    } else if (keepsMeaning(arguments, text, back.out(), scope)) {
      note("through IR text: written");
    }
  }

  private boolean keepsMeaning(List<String> arguments, String text, String output, Scope scope) {
    try {
      if (Interpreter.agree(text, output, scope, zeroQubits(arguments))) {
        return true;
      }
      fail("changed meaning", arguments, scope.toString(), List.of(text, output));
    } catch (IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException e) {
      fail("output cannot run", arguments, e.toString(), List.of(text, output));
    }
    return false;
  }

  private static boolean isRead(String text) {
    return Invocation.of(text, "optimize", "-", "-O0").code() == ExitCode.DONE;
  }

  void verify(String pair, String a, String b, List<String> flags) {
    Scope scope =
        flags.contains("--measured")
            ? Scope.RESULTS
            : flags.contains("--global-phase") ? Scope.PHASES : Scope.STATES;
    judge(pair, a, b, flags, Interpreter.agree(a, b, scope, zeroQubits(flags)));
  }

  private void judge(String pair, String a, String b, List<String> flags, boolean agree) {
    List<String> arguments = new ArrayList<>(List.of("verify", "-", saved(b)));
    arguments.addAll(flags);
    Invocation run = Invocation.of(a, arguments.toArray(String[]::new));
    String verdict = run.out().split("\\W", 2)[0];
    if (verdict.isEmpty()) {
      String kind = run.code() == ExitCode.INTERNAL ? "crash" : "valid program refused";
      fail(kind, arguments, run.err(), List.of(a, b));
    } else if (verdict.equals(agree ? "different" : "equal")) {
      fail("wrongly " + verdict, arguments, run.out(), List.of(a, b));
    } else {
      note(pair + (agree ? " agrees: " : " differs: ") + verdict);
    }
  }

  private String saved(String text) {
    try {
      return Files.writeString(folder.resolve("b.qasm"), text).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void note(String kind) {
    tally.merge(kind, 1, Integer::sum);
  }

  private void fail(String kind, List<String> arguments, String detail, List<String> texts) {
    note("FAULT " + kind);
    faults.add(new Fault(kind, seed, arguments, detail, texts));
  }
}
