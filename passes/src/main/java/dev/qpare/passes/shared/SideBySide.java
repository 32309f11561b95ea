package dev.qpare.passes.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Runs jobs that share nothing but what they read, so that no result depends on the threads. */
public final class SideBySide {
  private SideBySide() {}

  /** Runs some work, within which {@link #map} has so many threads. */
  public static <T> T withThreads(int threads, Supplier<T> work) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return pool.invoke(ForkJoinTask.adapt(work::get));
    } finally {
      pool.shutdown();
    }
  }

  /** Returns the result for each input, in their order. Outside a pool, they take turns. */
  public static <I, T> List<T> map(List<I> inputs, Function<I, T> job) {
    return each(inputs.size(), k -> job.apply(inputs.get(k)));
  }

  /** The same for the numbers below a count. */
  public static <T> List<T> each(int count, IntFunction<T> job) {
    List<ForkJoinTask<T>> tasks =
        IntStream.range(0, count).mapToObj(k -> ForkJoinTask.adapt(() -> job.apply(k))).toList();
    if (ForkJoinTask.inForkJoinPool()) {
      ForkJoinTask.invokeAll(tasks);
    }
    List<T> results = new ArrayList<>();
    tasks.forEach(task -> results.add(task.invoke()));
    return results;
  }
}
