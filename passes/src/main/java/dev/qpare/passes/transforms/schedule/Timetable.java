package dev.qpare.passes.transforms.schedule;

import dev.qpare.passes.shared.cutting.Gadgets;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Orders jobs on wires so that they end early. The jobs that follow each other on a wire along one
 * axis form a <em>phase</em>, within which they commute.
 *
 * <p>A sweep puts each job, in some valid order, into the first gap that its wires share. Sweeps
 * then alternate in direction, each in the order of the last one's times. That never lengthens a
 * timetable, and moves the jobs with the most after them to the front.
 */
public final class Timetable {

  // Further starts are for small timetables, which share this many placements among them.
  private static final int PLACEMENTS = 200_000;
  private static final int MOST_STARTS = 12;
  private static final int MOST_ROUND_TRIPS = 6;

  private final int wireCount;
  private int jobCount;
  private int[] durations = new int[16];
  private int[] firstUses = new int[17];
  // By use of a wire.
  private int[] wires = new int[16];
  private int[] phases = new int[16];
  private final int[] lastAxes;
  private final int[] lastPhases;
  private int phaseCount;

  private int length;

  public Timetable(int wireCount) {
    this.wireCount = wireCount;
    lastAxes = new int[wireCount];
    lastPhases = new int[wireCount];
  }

  /** Adds the next job in program order, which takes so many layers. */
  public Timetable add(int duration) {
    if (jobCount == durations.length) {
      durations = Arrays.copyOf(durations, 2 * jobCount);
      firstUses = Arrays.copyOf(firstUses, 2 * jobCount + 1);
    }
    durations[jobCount++] = duration;
    firstUses[jobCount] = firstUses[jobCount - 1];
    return this;
  }

  /** Lets the last job use a wire. */
  public Timetable on(int wire, int axis) {
    int use = firstUses[jobCount]++;
    if (use == wires.length) {
      wires = Arrays.copyOf(wires, 2 * use);
      phases = Arrays.copyOf(phases, 2 * use);
    }
    if (axis == Gadgets.NO_AXIS || axis != lastAxes[wire]) {
      lastAxes[wire] = axis;
      lastPhases[wire] = phaseCount++;
    }
    wires[use] = wire;
    phases[use] = lastPhases[wire];
    return this;
  }

  /** Returns the jobs in the best order found. The same jobs always get the same order. */
  public int[] order(BooleanSupplier stop) {
    int[] tails = new int[jobCount];
    int bound = findTails(tails);
    int[] given = new int[jobCount];
    Arrays.setAll(given, job -> job);
    int[] best = improved(given, bound, stop);
    int least = length;
    SplittableRandom random = new SplittableRandom(0);
    int starts =
        jobCount > PLACEMENTS
            ? 0
            : Math.max(1, Math.min(MOST_STARTS, PLACEMENTS / (1 + 6 * jobCount)));
    for (int start = 0; start < starts && least > bound && !stop.getAsBoolean(); start++) {
      int[] order =
          improved(start == 0 ? byFallingTail(given, tails) : jolted(best, random), bound, stop);
      if (length <= least) {
        least = length;
        best = order;
      }
    }
    return best;
  }

  /**
   * Finds for each job a lower bound on the time from its start to the end, and returns one on the
   * whole length.
   */
  private int findTails(int[] tails) {
    int[] current = new int[wireCount];
    Arrays.fill(current, -1);
    int[] afterPhase = new int[wireCount];
    int[] loads = new int[wireCount];
    int[] longest = new int[wireCount];
    int bound = 0;
    for (int job = jobCount - 1; job >= 0; job--) {
      for (int use = firstUses[job]; use < firstUses[job + 1]; use++) {
        int wire = wires[use];
        if (current[wire] != phases[use]) {
          current[wire] = phases[use];
          afterPhase[wire] = longest[wire];
          loads[wire] = 0;
        }
        tails[job] = Math.max(tails[job], afterPhase[wire] + durations[job]);
      }
      for (int use = firstUses[job]; use < firstUses[job + 1]; use++) {
        int wire = wires[use];
        loads[wire] += durations[job];
        longest[wire] =
            Math.max(longest[wire], Math.max(tails[job], afterPhase[wire] + loads[wire]));
        bound = Math.max(bound, longest[wire]);
      }
    }
    return bound;
  }

  private static int[] byFallingTail(int[] jobs, int[] tails) {
    int longest = Arrays.stream(tails).max().orElse(0);
    return sorted(jobs, Arrays.stream(tails).map(tail -> longest - tail).toArray());
  }

  /** Returns a valid order in which each job has moved back by a random few places. */
  private int[] jolted(int[] order, SplittableRandom random) {
    int[] keys = new int[jobCount];
    int[] current = new int[wireCount];
    int[] floors = new int[wireCount];
    int[] highest = new int[wireCount];
    for (int place = 0; place < jobCount; place++) {
      int job = order[place];
      keys[job] = durations[job] == 0 ? 0 : place + random.nextInt(4 * wireCount);
      for (int use = firstUses[job]; use < firstUses[job + 1]; use++) {
        int wire = wires[use];
        floors[wire] = current[wire] == phases[use] ? floors[wire] : highest[wire];
        current[wire] = phases[use];
        keys[job] = Math.max(keys[job], floors[wire]);
      }
      for (int use = firstUses[job]; use < firstUses[job + 1]; use++) {
        highest[wires[use]] = Math.max(highest[wires[use]], keys[job]);
      }
    }
    return sorted(order, keys);
  }

  private int[] improved(int[] first, int bound, BooleanSupplier stop) {
    int[] starts = sweep(first);
    int[] order = first;
    int before = Integer.MAX_VALUE;
    for (int trip = 0;
        trip < MOST_ROUND_TRIPS && length > bound && length < before && !stop.getAsBoolean();
        trip++) {
      // A trip that gains under a hundredth is the last.
      before = length - length / 100;
      for (int direction = 0; direction < 2; direction++) {
        order = fromTheOtherEnd(order, starts);
        starts = sweep(order);
      }
    }
    return sorted(order, starts);
  }

  private int[] fromTheOtherEnd(int[] order, int[] starts) {
    int[] reversed = new int[jobCount];
    int[] mirrored = new int[jobCount];
    for (int job = 0; job < jobCount; job++) {
      reversed[job] = order[jobCount - 1 - job];
      mirrored[job] = length - starts[job] - durations[job];
    }
    return sorted(reversed, mirrored);
  }

  /** Returns each job's start, and sets the length. */
  private int[] sweep(int[] order) {
    int[] starts = new int[jobCount];
    int[] current = new int[wireCount];
    int[] phaseStarts = new int[wireCount];
    int[] ends = new int[wireCount];
    BusyTimes[] busy = new BusyTimes[wireCount];
    Arrays.setAll(busy, wire -> new BusyTimes());
    length = 0;
    for (int job : order) {
      int start = 0;
      for (int use = firstUses[job]; use < firstUses[job + 1]; use++) {
        int wire = wires[use];
        if (current[wire] != phases[use]) {
          current[wire] = phases[use];
          phaseStarts[wire] = ends[wire];
          busy[wire].clear();
        }
        start = Math.max(start, phaseStarts[wire]);
      }
      starts[job] = durations[job] == 0 ? start : takeFirstGap(job, start, busy);
      int end = starts[job] + durations[job];
      for (int use = firstUses[job]; use < firstUses[job + 1]; use++) {
        ends[wires[use]] = Math.max(ends[wires[use]], end);
      }
      length = Math.max(length, end);
    }
    return starts;
  }

  private int takeFirstGap(int job, int from, BusyTimes[] busy) {
    int start = from;
    for (int tried = -1; tried != start; ) {
      tried = start;
      for (int use = firstUses[job]; use < firstUses[job + 1]; use++) {
        start = busy[wires[use]].firstGap(start, durations[job]);
      }
    }
    for (int use = firstUses[job]; use < firstUses[job + 1]; use++) {
      busy[wires[use]].take(start, start + durations[job]);
    }
    return start;
  }

  /** A stable counting sort, so that jobs with equal keys stay in a valid order. */
  private static int[] sorted(int[] jobs, int[] keys) {
    int highest = 0;
    for (int key : keys) {
      highest = Math.max(highest, key);
    }
    int[] places = new int[highest + 2];
    for (int key : keys) {
      places[key + 1]++;
    }
    for (int key = 1; key <= highest; key++) {
      places[key] += places[key - 1];
    }
    int[] sorted = new int[jobs.length];
    for (int job : jobs) {
      sorted[places[keys[job]]++] = job;
    }
    return sorted;
  }
}
