/** Cuts a block into pieces that a pass can rewrite on their own. */
package dev.qpare.passes.shared.cutting;
