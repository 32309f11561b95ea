/** What makes one circuit better than another. */
package dev.qpare.passes.shared.cost;
