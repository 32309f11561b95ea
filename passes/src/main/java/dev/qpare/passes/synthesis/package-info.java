/** From algebra to gates, on all pairs or on a map. Nothing here is a pass. */
package dev.qpare.passes.synthesis;
