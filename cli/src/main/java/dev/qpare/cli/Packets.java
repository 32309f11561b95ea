package dev.qpare.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/**
 * Writes to a pipe on which the JVM, an agent or a plug-in may print at any time. Each packet is a
 * mark that no text holds, a length of two bytes, and so much content. It is short enough for a
 * pipe to take it in one piece.
 */
final class Packets extends OutputStream {
  private static final byte[] MARK = {0, -1, 'q', 'p', 'a', 'r', 'e', 0};
  private static final int HEAD = MARK.length + Short.BYTES;
  // The least that POSIX allows for PIPE_BUF.
  private static final int SIZE = 512;

  private final OutputStream pipe;
  private final ByteBuffer packet = ByteBuffer.allocate(SIZE).put(MARK).position(HEAD);

  Packets(OutputStream pipe) {
    this.pipe = pipe;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int start, int length) throws IOException {
    int done = 0;
    while (done < length) {
      int count = Math.min(length - done, packet.remaining());
      packet.put(bytes, start + done, count);
      done += count;
      if (!packet.hasRemaining()) {
        flush();
      }
    }
  }

  @Override
  public void flush() throws IOException {
    packet.putShort(MARK.length, (short) (packet.position() - HEAD));
    pipe.write(packet.array(), 0, packet.position());
    pipe.flush();
    packet.position(HEAD);
  }
}
