package dev.qpare.pass;

import dev.qpare.ir.Circuit;

/** A stateless rewrite of a circuit into an equivalent one. */
@FunctionalInterface
public interface Pass {
  /** Returns the new circuit, which may be the given one. */
  Circuit run(Circuit circuit, PassContext context);
}
