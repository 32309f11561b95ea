package dev.qpare.passes.proof;

/** What one method makes of a pair of circuits. */
enum Finding {
  EQUAL,
  DIFFERENT,
  UNKNOWN
}
