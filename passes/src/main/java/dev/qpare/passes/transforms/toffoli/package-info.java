/**
 * Rules that act on whole Toffoli gates, before they are expanded. Each rule is exact on every
 * input state, global phase included.
 */
package dev.qpare.passes.transforms.toffoli;
