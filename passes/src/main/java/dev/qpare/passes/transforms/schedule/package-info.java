/** Puts commuting gates into few layers, and adds none; see docs/methods/resynthesis.md. */
package dev.qpare.passes.transforms.schedule;
