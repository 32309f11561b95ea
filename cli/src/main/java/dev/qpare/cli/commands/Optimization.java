package dev.qpare.cli.commands;

import dev.qpare.cli.errors.ExitCode;
import dev.qpare.cli.errors.Failure;
import dev.qpare.cli.files.CertificateFile;
import dev.qpare.cli.files.Destinations;
import dev.qpare.cli.files.Streams;
import dev.qpare.cli.listeners.Interruption;
import dev.qpare.cli.listeners.IrDump;
import dev.qpare.cli.listeners.PassCheck;
import dev.qpare.cli.listeners.ProgressLine;
import dev.qpare.cli.listeners.Reproducer;
import dev.qpare.cli.listeners.ResultCheck;
import dev.qpare.cli.reports.Drawing;
import dev.qpare.cli.reports.Effects;
import dev.qpare.cli.reports.Figures;
import dev.qpare.cli.reports.Outcome;
import dev.qpare.cli.reports.PassLog;
import dev.qpare.cli.reports.SkipLog;
import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.grammar.Dialect;
import dev.qpare.grammar.FileFormat;
import dev.qpare.grammar.QirFormat;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Settings;
import dev.qpare.verify.Certificate;
import dev.qpare.verify.CertificateRecorder;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes one file from its text to its output. */
final class Optimization {
  private final OptimizeCommand flags;
  private final Pipeline pipeline;
  private final @Nullable FileFormat emit;
  private final Settings common;
  private final Streams streams;
  private final Interruption interruption;

  Optimization(
      OptimizeCommand flags,
      Pipeline pipeline,
      @Nullable FileFormat emit,
      Streams streams,
      Interruption interruption) {
    this.emit = emit;
    this.flags = flags;
    this.pipeline = pipeline;
    this.streams = streams;
    this.interruption = interruption;
    PluginOptions plugins = flags.input.plugins;
    common =
        flags
            .settings
            .common(flags.input.angleTolerance, plugins.registry())
            .withDecompositions(plugins.decompositions());
    flags.settings.device.checkFor(pipeline.role());
  }

  Outcome run(Destinations.Route route, Function<String, InputOptions.Input> open) {
    String name = Streams.displayName(route.input());
    try {
      return run(route, name, open);
    } catch (CircuitException e) {
      throw Failure.in(name, e);
    }
  }

  private Outcome run(
      Destinations.Route route, String name, Function<String, InputOptions.Input> open) {
    long start = System.nanoTime();
    InputOptions.Input input = open.apply(route.input());
    FileFormat format = inBasis(emit == null ? input.format() : emit);
    Circuit before = ZeroQubits.assume(input.circuit(), flags.zero, name);
    requireRoomForNativeGates(before);
    PassContext context = PassContext.of(flags.settings.device.forCircuit(common, before));
    PassLog log = new PassLog(context);
    SkipLog skipped = new SkipLog();
    context.listen(skipped);
    if (flags.report != null) {
      context.listen(log);
    }
    CertificateRecorder recorder = new CertificateRecorder();
    if (flags.verify || flags.certificate != null) {
      context.listen(recorder);
    }
    Circuit after = optimize(before, name, context);
    Certificate certificate = recorder.certificate(before, after);
    Verdict verdict =
        flags.verify
            ? ResultCheck.check(
                EquivalenceChecker.of(context.settings()),
                before,
                after,
                certificate,
                flags.quiet || !streams.terminal() ? null : streams.err())
            : null;
    if (verdict instanceof Verdict.Different) {
      throw new Failure(
          ExitCode.INTERNAL,
          name
              + ": internal error: the result is "
              + verdict.describe()
              + "\nNothing was written. --verify-each finds the pass at fault.");
    }
    if (verdict instanceof Verdict.Undecided) {
      throw new Failure(
          ExitCode.UNDECIDED,
          name + ": error: the check is " + verdict.describe() + "\nNothing was written.");
    }
    boolean counted = !flags.quiet || flags.report != null;
    Map<String, Long> figuresBefore = counted ? Figures.of(before, context) : Map.of();
    Map<String, Long> figuresAfter = counted ? Figures.of(after, context) : Map.of();

    if (flags.certificate != null) {
      streams.write(flags.certificate, out -> CertificateFile.write(certificate, after, out));
    }
    streams.write(route.output(), out -> print(after, format, out));
    boolean drawn = flags.report != null && flags.report.endsWith(".html");
    return new Outcome(
        name,
        figuresBefore,
        figuresAfter,
        System.nanoTime() - start,
        verdict,
        counted
            ? Effects.of(before, after, context.settings(), flags.input.plugins.registry())
            : Effects.NONE,
        log.entries(),
        skipped.entries(),
        drawn ? Drawing.ofRun(before, after, context.settings()) : List.of());
  }

  /** QIR has only the gates that are known to be safe, unless a basis vouches for others. */
  private @Nullable FileFormat inBasis(@Nullable FileFormat format) {
    if (!(format instanceof QirFormat qir)) {
      return format;
    } else if (!common.nativeGates().isEmpty()) {
      throw new CircuitException("QIR has no functions for a plug-in's native gates");
    }
    return qir.withBasis(common.basis().orElse(Set.of()));
  }

  /** Another format would get the gates' bodies in their place. */
  private void requireRoomForNativeGates(Circuit circuit) {
    for (Dialect dialect : Dialect.values()) {
      if (!common.nativeGates().isEmpty()
          && dialect.name().equalsIgnoreCase(flags.emit)
          && dialect.format() != circuit.format()
          && dialect != Dialect.IR) {
        throw new CircuitException(
            "--emit " + flags.emit + " would lose the native gates; convert the input to it first");
      }
    }
  }

  private static void print(Circuit circuit, @Nullable FileFormat format, OutputStream out)
      throws IOException {
    if (format == null) {
      CircuitPrinter.write(circuit, circuit.format(), out);
    } else {
      format.write(circuit, out);
    }
  }

  private Circuit optimize(Circuit circuit, String name, PassContext context) {
    interruption.watch(context);
    if (!flags.printAfter.isEmpty()) {
      context.listen(new IrDump(flags.printAfter, streams.err()));
    }
    Reproducer reproducer = new Reproducer(name, repeatedFlags(), pipeline.role().movesQubits());
    if (flags.verifyEach) {
      context.listen(new PassCheck(name, context.settings(), reproducer, streams.err()));
    }
    context.listen(reproducer);
    boolean silent = flags.quiet || !streams.terminal() || !flags.printAfter.isEmpty();
    try (ProgressLine progress = silent ? null : new ProgressLine(streams.err())) {
      return Optimizer.of(pipeline)
          .optimize(circuit, progress == null ? context : context.listen(progress));
    } catch (Failure | CircuitException e) {
      throw e;
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      if (reproducer.isInPass()) {
        throw reproducer.threw(e);
      }
      throw e;
    }
  }

  private List<String> repeatedFlags() {
    List<String> repeated = flags.settings.asArguments();
    for (Path jar : flags.input.plugins.jars) {
      repeated.add("--plugin=" + jar);
    }
    if (flags.input.angleTolerance != Angle.DEFAULT_TOLERANCE) {
      repeated.add("--angle-tolerance=" + flags.input.angleTolerance);
    }
    if (flags.verifyEach) {
      repeated.add("--verify-each");
    }
    return repeated;
  }
}
