package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CampaignTest {
  private static final int FIRST = Integer.getInteger("firstProgram", 0);
  private static final int PROGRAMS = Integer.getInteger("programs", 100);

  @Test
  void noMeaningChangesAndNoVerdictIsWrong(@TempDir Path folder) {
    Campaign campaign = new Campaign(folder);
    IntStream.range(FIRST, FIRST + PROGRAMS).forEach(campaign::run);
    String counts = campaign.tally + "\n" + campaign.refusals;
    System.out.println(counts);

    assertEquals(List.of(), campaign.faults.stream().limit(3).toList(), counts);
    // Refusing everything, or deciding nothing, is no way to pass.
    int written =
        campaign.count("optimize: written") + campaign.count("optimize --verify: written");
    assertTrue(written > 2.5 * PROGRAMS, counts);
    assertTrue(campaign.count("output agrees: equal") > 2 * PROGRAMS, counts);
    assertTrue(campaign.count("mutant differs: different") > PROGRAMS / 5, counts);
  }
}
