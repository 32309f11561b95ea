package dev.qpare.passes.proof;

/**
 * Gates on amplitudes whose real and imaginary parts alternate. A wire is named by its bit of the
 * array's index, and 0 names none.
 */
final class Amplitudes {
  private Amplitudes() {}

  static void hadamard(double[] state, int target) {
    double scale = Math.sqrt(0.5);
    for (int i = target; i < state.length; i = (i + 1) | target) {
      double low = state[i - target];
      state[i - target] = (low + state[i]) * scale;
      state[i] = (low - state[i]) * scale;
    }
  }

  static void flip(double[] state, int control, int target) {
    int both = control | target;
    for (int i = both; i < state.length; i = (i + 1) | both) {
      double low = state[i - target];
      state[i - target] = state[i];
      state[i] = low;
    }
  }

  static void rotate(double[] state, int target, double radians) {
    double cos = Math.cos(radians);
    double sin = Math.sin(radians);
    for (int i = target; i < state.length; i = (i + 2) | target) {
      double real = state[i];
      state[i] = cos * real - sin * state[i + 1];
      state[i + 1] = sin * real + cos * state[i + 1];
    }
  }

  /** Applies a one-qubit matrix that is given column by column. */
  static void apply(double[] state, int target, double[] gate) {
    for (int i = target; i < state.length; i = (i + 2) | target) {
      double[] old = {state[i - target], state[i - target + 1], state[i], state[i + 1]};
      for (int row = 0; row < 2; row++) {
        int at = i - target + row * target;
        int g = 2 * row;
        state[at] =
            gate[g] * old[0] - gate[g + 1] * old[1] + gate[g + 4] * old[2] - gate[g + 5] * old[3];
        state[at + 1] =
            gate[g] * old[1] + gate[g + 1] * old[0] + gate[g + 4] * old[3] + gate[g + 5] * old[2];
      }
    }
  }
}
