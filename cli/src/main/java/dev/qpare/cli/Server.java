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
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Runs command lines for the Python package, side by side, so that one warm JVM serves all calls. A
 * request is a number, its arguments joined by NUL, and its standard input; a reply is that number,
 * the exit code, standard output and standard error. Each text is preceded by its length. Replies
 * travel in {@link Packets}. The server ends when its input does.
 */
final class Server {
  static final String COMMAND = "serve";

  private final DataOutputStream replies;

  private Server(Streams process) {
    replies = new DataOutputStream(new Packets(process.out()));
  }

  static int run(Streams process) {
    Server server = new Server(process);
    DataInputStream requests = new DataInputStream(process.in());
    ExecutorService workers = Executors.newCachedThreadPool();
    try {
      while (true) {
        int number = requests.readInt();
        String[] arguments = new String(field(requests), StandardCharsets.UTF_8).split("\0", -1);
        byte[] input = field(requests);
        workers.execute(() -> server.answer(number, arguments, input));
      }
    } catch (EOFException parentEnded) {
      return ExitCode.DONE;
    } catch (IOException e) {
      return Failure.report(Failure.cannot("serve", "<stdin>", e), process.err());
    } finally {
      workers.shutdown();
    }
  }

  private static byte[] field(DataInputStream requests) throws IOException {
    return requests.readNBytes(requests.readInt());
  }

  private void answer(int number, String[] arguments, byte[] input) {
    try {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      ByteArrayOutputStream err = new ByteArrayOutputStream();
      PrintStream messages = new PrintStream(err, true, StandardCharsets.UTF_8);
      Streams streams = new Streams(new ByteArrayInputStream(input), out, messages, false);
      reply(number, Main.run(arguments, streams, new Interruption()), out, err);
    } catch (IOException | RuntimeException | Error e) {
      // The caller would wait for ever for this reply, but it notices the end of the process.
      Runtime.getRuntime().halt(ExitCode.INTERNAL);
    }
  }

  private synchronized void reply(int number, int code, ByteArrayOutputStream... texts)
      throws IOException {
    replies.writeInt(number);
    replies.writeInt(code);
    for (ByteArrayOutputStream text : texts) {
      replies.writeInt(text.size());
      text.writeTo(replies);
    }
    replies.flush();
  }
}
