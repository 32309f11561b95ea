/** LLVM's text as records, and QIR's names for things. Reading and writing share it. */
package dev.qpare.grammar.qir.syntax;
