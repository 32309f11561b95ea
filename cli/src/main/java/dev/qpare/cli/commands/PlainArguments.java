package dev.qpare.cli.commands;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Reads the commonest {@code optimize} lines without picocli, whose reflection takes longer than a
 * small circuit does. Whatever is unusual or wrong is left to picocli.
 */
public final class PlainArguments {
  private PlainArguments() {}

  /** Fills in the command, and returns whether the whole line was understood. */
  public static boolean parse(String[] arguments, OptimizeCommand command) {
    if (arguments.length == 0 || !arguments[0].equals("optimize")) {
      return false;
    }
    Set<String> seen = new HashSet<>();
    int next = 1;
    while (next < arguments.length) {
      String word = arguments[next++];
      if (isValue(word)) {
        command.files.add(word);
      } else if (word.length() == 3
          && word.startsWith("-O")
          && "0123".indexOf(word.charAt(2)) >= 0
          && seen.add("-O")) {
        command.level = word.charAt(2) - '0';
      } else if (!seen.add(word)) {
        return false;
      } else if (word.equals("-q")) {
        command.quiet = true;
      } else if (word.equals("--verify")) {
        command.verify = true;
      } else if (word.equals("--route")) {
        command.settings.device.route = true;
      } else if (word.equals("--measured")) {
        command.settings.measured = true;
      } else if (word.equals("--reorder")) {
        command.settings.reorder = true;
      } else if (word.equals("--feed-forward")) {
        command.settings.feedForward = true;
      } else if (next == arguments.length
          || !isValue(arguments[next])
          || !set(command, word, arguments[next++])) {
        return false;
      }
    }
    return !command.files.isEmpty();
  }

  private static boolean isValue(String word) {
    return word.equals("-") || !word.startsWith("-");
  }

  private static boolean set(OptimizeCommand command, String option, String value) {
    switch (option) {
      case "-o" -> command.output = value;
      case "--passes" -> command.passes = value;
      case "--zero" -> command.zero = value;
      case "--report" -> command.report = value;
      case "--coupling" -> command.settings.device.coupling = value;
      case "--calibration" -> command.settings.device.calibration = value;
      case "--basis" -> {
        command.settings.device.basis.addAll(List.of(value.split(",", -1)));
        return value.matches("\\w+(,\\w+)*");
      }
      case "--objective" -> command.settings.objective = value;
      case "--seed", "--threads" -> {
        if (!value.matches("\\d{1,9}")) {
          return false;
        }
        if (option.equals("--seed")) {
          command.settings.seed = Long.valueOf(value);
        } else {
          command.settings.threads = Integer.valueOf(value);
        }
      }
      case "--emit" -> command.emit = value;
      case "--time" -> {
        if (!value.matches("\\d{1,9}(\\.\\d*)?")) {
          return false;
        }
        command.settings.seconds = Double.valueOf(value);
      }
      default -> {
        return false;
      }
    }
    return true;
  }
}
