package dev.qpare.grammar.print;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** A buffer of bytes, so that the commonest words are encoded once and then only copied. */
final class Utf8Output {
  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int size;

  Utf8Output(OutputStream out) {
    this.out = out;
  }

  static byte[] encode(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  Utf8Output append(String text) throws IOException {
    return append(encode(text));
  }

  Utf8Output append(byte[] bytes) throws IOException {
    if (bytes.length > buffer.length - size) {
      flush();
      out.write(bytes);
    } else {
      System.arraycopy(bytes, 0, buffer, size, bytes.length);
      size += bytes.length;
    }
    return this;
  }

  void flush() throws IOException {
    out.write(buffer, 0, size);
    size = 0;
  }
}
