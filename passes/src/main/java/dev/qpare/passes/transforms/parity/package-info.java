/** The passes that cut a circuit into networks of CNOTs and phase gates, and rebuild those. */
package dev.qpare.passes.transforms.parity;
