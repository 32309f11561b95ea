/** What every reader is given and gives back. {@code CircuitReader} translates it to the API. */
package dev.qpare.grammar.reading;
