package dev.qpare.cli;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Numbers the names in IR text in the order of their bindings. A gate's definition is kept as it
 * was written, so it is left out; each call holds its body.
 */
final class NamelessIr {
  private static final String NAME = "[\\p{L}_][\\p{L}\\w]*";
  private static final Pattern QUOTED = Pattern.compile("\"(?:[^\"\\\\]|\\\\.)*\"");
  private static final Pattern WORD = Pattern.compile("(?<![\\p{L}\\w<])" + NAME);
  private static final Pattern GLOBAL =
      Pattern.compile("^(?:declare \"\\w+\"| *= def) \"(" + NAME + ")");
  private static final Pattern TYPED =
      Pattern.compile(
          "(?<![\\p{L}\\w<])(?:bool|bit|u?int|float|angle|qubit)(?:\\[\\d+])? (" + NAME + ")");
  private static final Pattern SYMBOL = Pattern.compile(" \"(?:[^\"\\\\]|\\\\.)*\" [-\\d/]+");
  private static final Pattern SYMBOLS = Pattern.compile("(?:" + SYMBOL + ")+(?= \\))");

  private final Deque<Map<String, String>> scopes = new ArrayDeque<>();
  private Map<String, String> parameters = new HashMap<>();
  private int bound;

  private NamelessIr() {
    scopes.push(new HashMap<>());
  }

  static String of(String ir) {
    return ir.lines().map(new NamelessIr()::line).collect(Collectors.joining("\n"));
  }

  private String line(String written) {
    String line = written.replaceFirst("^(declare \"gate\" \"[^\"]*\").*", "$1");
    if (line.strip().startsWith("block ")) {
      scopes.push(parameters);
      parameters = new HashMap<>();
    } else if (line.strip().equals("end")) {
      scopes.pop();
    }
    GLOBAL.matcher(line).results().forEach(name -> bind(name, scopes.element()));
    boolean header = line.contains("= def ") || line.contains("= flow FOR ");
    TYPED
        .matcher(line)
        .results()
        .forEach(name -> bind(name, header ? parameters : scopes.element()));
    String renamed =
        QUOTED
            .matcher(line)
            .replaceAll(
                text ->
                    Matcher.quoteReplacement(WORD.matcher(text.group()).replaceAll(this::number)));
    // An angle lists its symbols by name.
    return SYMBOLS
        .matcher(renamed)
        .replaceAll(
            symbols ->
                Matcher.quoteReplacement(
                    SYMBOL
                        .matcher(symbols.group())
                        .results()
                        .map(MatchResult::group)
                        .sorted()
                        .collect(Collectors.joining())));
  }

  private void bind(MatchResult name, Map<String, String> scope) {
    scope.put(name.group(1), "#" + bound++);
  }

  private String number(MatchResult word) {
    String name = word.group();
    return parameters.getOrDefault(
        name,
        scopes.stream()
            .filter(scope -> scope.containsKey(name))
            .map(scope -> scope.get(name))
            .findFirst()
            .orElse(name));
  }
}
