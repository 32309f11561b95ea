package dev.qpare.cli.files;

import dev.qpare.cli.errors.Failure;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A command's standard streams, and whether a person is watching the last. */
public record Streams(InputStream in, OutputStream out, PrintStream err, boolean terminal) {
  public static Streams ofProcess() {
    // System.out would hide a failed write. Java cannot ask whether stderr is a terminal, so the
    // launcher says.
    return new Streams(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        System.err,
        Boolean.getBoolean("qpare.terminal"));
  }

  /** Returns how messages name an input, which is standard input for {@code -}. */
  public static String displayName(String file) {
    return file.equals("-") ? "<stdin>" : file;
  }

  public void print(String text) {
    write(null, to -> to.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Replaces a file, or writes to standard output if there is none or it is {@code -}. */
  public void write(@Nullable String file, AtomicFile.Content content) {
    boolean standard = file == null || file.equals("-");
    try {
      if (file == null || standard) {
        OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
        content.writeTo(buffered);
        buffered.flush();
      } else {
        AtomicFile.replace(Path.of(file), content);
      }
    } catch (IOException e) {
      throw Failure.cannot("write", file == null || standard ? "<stdout>" : file, e);
    }
  }
}
