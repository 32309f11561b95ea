package dev.qpare.cli.files;

import dev.qpare.cli.errors.Failure;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the text files that are not circuits. */
public final class TextFile {
  private TextFile() {}

  public static String read(String file) {
    try {
      return decode(Files.readAllBytes(Path.of(file)));
    } catch (IOException e) {
      throw Failure.cannot("read", file, e);
    }
  }

  /** Takes {@code -} for standard input. */
  public static String read(String file, Streams streams) {
    try {
      return file.equals("-") ? decode(streams.in().readAllBytes()) : read(file);
    } catch (IOException e) {
      throw Failure.cannot("read", Streams.displayName(file), e);
    }
  }

  /** Decodes UTF-8 or marked UTF-16, with plain line ends and no mark. */
  private static String decode(byte[] bytes) {
    boolean wide =
        bytes.length > 1
            && Math.min(bytes[0], bytes[1]) == -2
            && Math.max(bytes[0], bytes[1]) == -1;
    String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    return text.replace("\ufeff", "").replaceAll("\r\n?", "\n");
  }
}
