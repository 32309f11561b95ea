package dev.qpare.cli;

import dev.qpare.cli.errors.ExitCode;
import dev.qpare.cli.errors.Failure;
import dev.qpare.cli.files.Streams;
import dev.qpare.cli.listeners.Interruption;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/**
 * Runs command lines for the Python package, so that one JVM serves many calls. A request is its
 * arguments, joined by NUL, and its standard input; a reply is the exit code, standard output and
 * standard error. Each is preceded by its length. It ends when its input does.
 */
final class Server {
  static final String COMMAND = "serve";

  private Server() {}

  static int run(Streams process) {
    DataInputStream requests = new DataInputStream(process.in());
    DataOutputStream replies = new DataOutputStream(process.out());
    try {
      while (true) {
        String[] arguments = new String(field(requests), StandardCharsets.UTF_8).split("\0", -1);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Streams streams =
            new Streams(
                new ByteArrayInputStream(field(requests)),
                out,
                new PrintStream(err, true, StandardCharsets.UTF_8),
                false);
        replies.writeInt(Main.run(arguments, streams, new Interruption()));
        for (ByteArrayOutputStream text : new ByteArrayOutputStream[] {out, err}) {
          replies.writeInt(text.size());
          text.writeTo(replies);
        }
        replies.flush();
      }
    } catch (EOFException parentEnded) {
      return ExitCode.DONE;
    } catch (IOException e) {
      return Failure.report(Failure.cannot("serve", "<stdin>", e), process.err());
    }
  }

  private static byte[] field(DataInputStream requests) throws IOException {
    return requests.readNBytes(requests.readInt());
  }
}
