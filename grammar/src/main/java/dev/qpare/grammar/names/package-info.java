/** What the tools call their gates. Both the reader and the printer look here. */
package dev.qpare.grammar.names;
