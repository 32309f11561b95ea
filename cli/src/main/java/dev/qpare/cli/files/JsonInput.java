package dev.qpare.cli.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.qpare.cli.errors.Failure;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads JSON of a known shape, value by value. What does not fit is an error at its position. */
final class JsonInput {
  private final JsonParser parser;
  private final String file;

  /** Stands at the text's first value. */
  JsonInput(String text, String file) {
    this.file = file;
    try {
      parser =
          JsonFactory.builder()
              .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
              .build()
              .createParser(text);
    } catch (IOException e) {
      throw Failure.cannot("read", file, e);
    }
    advance();
  }

  /** Requires the present value to be an object, whose members {@link #nextKey} then gives. */
  void requireObject() {
    require(parser.isExpectedStartObjectToken(), "an object");
  }

  /** Moves to the next member's value and returns its key, or null at the object's end. */
  @Nullable String nextKey() {
    if (advance() == JsonToken.END_OBJECT) {
      return null;
    }
    String key = parser.getParsingContext().getCurrentName();
    advance();
    return key;
  }

  /** Requires the present value to be a list, through which {@link #nextItem} then moves. */
  void requireList() {
    require(parser.isExpectedStartArrayToken(), "a list");
  }

  /** Moves to the list's next item, and returns whether there is one. */
  boolean nextItem() {
    return advance() != JsonToken.END_ARRAY;
  }

  boolean isList() {
    return parser.isExpectedStartArrayToken();
  }

  /** Returns the present value, which must be a string. */
  String text() {
    require(parser.hasToken(JsonToken.VALUE_STRING), "a string");
    try {
      return parser.getText();
    } catch (IOException e) {
      throw error("expected a string");
    }
  }

  /** Returns the present number, or NaN for null. */
  double number() {
    if (parser.hasToken(JsonToken.VALUE_NULL)) {
      return Double.NaN;
    }
    try {
      return parser.getDoubleValue();
    } catch (IOException e) {
      throw error("expected a number");
    }
  }

  /** Returns the present value, which must be a whole number from 0 to a bound. */
  int index(int most) {
    double value = parser.isExpectedNumberIntToken() ? number() : -1;
    require(value >= 0 && value <= most, "a whole number from 0 to " + most);
    return (int) value;
  }

  /** Returns the present value, which must be a list of two indices. */
  int[] pair(int most) {
    int[] pair = new int[2];
    require(parser.isExpectedStartArrayToken(), "a pair, such as [0, 1]");
    for (int i = 0; i < pair.length; i++) {
      require(nextItem(), "two qubits");
      pair[i] = index(most);
    }
    require(!nextItem(), "two qubits");
    return pair;
  }

  void requireEnd() {
    require(advance() == null, "the end of the file");
  }

  /** Returns the place of the present value, as {@code file:line:column}. */
  String place() {
    return placeOf(parser.currentTokenLocation());
  }

  Failure error(String cause) {
    return Failure.in(place(), cause);
  }

  private void require(boolean holds, String expected) {
    if (!holds) {
      throw error("expected " + expected);
    }
  }

  private @Nullable JsonToken advance() {
    try {
      return parser.nextToken();
    } catch (JsonProcessingException e) {
      // What follows a bracket or colon speaks of the parser's own settings.
      String cause = e.getOriginalMessage().split(": | \\(start", 2)[0];
      throw Failure.in(placeOf(parser.currentLocation()), "not JSON: " + cause);
    } catch (IOException e) {
      throw Failure.cannot("read", file, e);
    }
  }

  private String placeOf(JsonLocation location) {
    return file + ":" + location.getLineNr() + ":" + Math.max(1, location.getColumnNr());
  }
}
