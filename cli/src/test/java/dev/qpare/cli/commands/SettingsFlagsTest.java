package dev.qpare.cli.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Gate;
import dev.qpare.pass.Objective;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class SettingsFlagsTest {
  private static SettingsOptions parsed(List<String> words) {
    return CommandLine.populateCommand(new SettingsOptions(), words.toArray(new String[0]));
  }

  private static void assertHoldsEveryFlag(SettingsOptions flags) {
    Settings settings = flags.common(0, PassRegistry.load());
    assertEquals(Objective.ERROR, settings.objective());
    assertEquals(Optional.of(Duration.ofMillis(1500)), settings.timeLimit());
    assertEquals(7, settings.seed());
    assertEquals(1, settings.threads());
    assertEquals(0.25, settings.approximation());
    assertTrue(settings.measured() && settings.routing());
    assertEquals(3, settings.coupling().orElseThrow().qubitCount());
    assertEquals(Optional.of(List.of(2, 0)), settings.initialLayout());
    assertEquals(Optional.of(Set.of(Gate.RZZ, Gate.U3)), settings.basis());
    assertEquals(Math.PI / 4, settings.maxAngle());
    assertEquals(Set.of("a", "b"), settings.keep());
  }

  @Test
  void everyFlagReachesTheSettingsAndTheCommandThatRepeatsARun() {
    String line =
        "--objective error --time 1.5 --seed 7 --threads 1 --approximate 0.25 --measured"
            + " --coupling line:3 --layout 2,0 --basis rzz,u3,measure --max-angle pi/4 --keep a,b";
    SettingsOptions flags = parsed(List.of(line.split(" ")));
    assertHoldsEveryFlag(flags);
    assertHoldsEveryFlag(parsed(flags.asArguments()));
    assertEquals(
        List.of("--route", "--calibration=c.json"),
        parsed(List.of("--calibration", "c.json", "--route")).asArguments());
    assertEquals(
        0, parsed(List.of("--approximate=0")).common(0, PassRegistry.load()).approximation());
  }
}
