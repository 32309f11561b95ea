package dev.qpare.cli.files;

import dev.qpare.cli.errors.Failure;
import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.grammar.SourceException;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Format;
import dev.qpare.ir.IrVerifier;
import dev.qpare.verify.Certificate;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * A certificate on disk: a zip archive of an index and of circuits in IR text. Each circuit is read
 * when a step needs it, so only those of the running steps are in memory.
 */
public final class CertificateFile implements AutoCloseable {
  private static final int VERSION = 1;
  private static final String INDEX = "index";
  private static final Pattern HEAD =
      Pattern.compile("qpare certificate (\\d{1,9})\n(?:circuits (\\d{1,9})\n)?.*", Pattern.DOTALL);
  private static final int LARGEST_ENTRY = 1 << 30;
  // The same run gives the same bytes.
  private static final LocalDateTime NO_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final String name;
  private final ZipFile archive;

  private CertificateFile(String name, ZipFile archive) {
    this.name = name;
    this.archive = archive;
  }

  /** Writes the result as the last circuit, so that printing it is a step of its own. */
  public static void write(Certificate certificate, Circuit result, OutputStream out)
      throws IOException {
    List<Circuit> circuits = new ArrayList<>(certificate.circuits());
    circuits.add(result);
    ZipOutputStream zip = new ZipOutputStream(out);
    zip.setLevel(Deflater.BEST_SPEED);
    begin(zip, INDEX);
    String index = "qpare certificate " + VERSION + "\ncircuits " + circuits.size() + "\n";
    zip.write(index.getBytes(StandardCharsets.UTF_8));
    for (int i = 0; i < circuits.size(); i++) {
      begin(zip, entryOf(i));
      CircuitPrinter.write(circuits.get(i), Format.IR, zip);
    }
    zip.finish();
  }

  private static void begin(ZipOutputStream zip, String entryName) throws IOException {
    ZipEntry entry = new ZipEntry(entryName);
    entry.setTimeLocal(NO_TIME);
    zip.putNextEntry(entry);
  }

  private static String entryOf(int circuit) {
    return (circuit + 1) + ".ir";
  }

  public static CertificateFile open(Path file) {
    try {
      return new CertificateFile(file.toString(), new ZipFile(file.toFile()));
    } catch (ZipException | EOFException e) {
      throw Failure.in(file.toString(), "this is not a certificate, or it is damaged");
    } catch (IOException e) {
      throw Failure.cannot("read", file.toString(), e);
    }
  }

  /** Returns the certificate, which can be used until this file is closed. */
  public Certificate certificate() {
    Matcher head = HEAD.matcher(new String(bytes(INDEX), StandardCharsets.UTF_8));
    if (head.matches() && Integer.parseInt(head.group(1)) != VERSION) {
      throw Failure.in(
          name, "this certificate has version " + head.group(1) + ", and only 1 can be read");
    }
    if (!head.matches()
        || head.group(2) == null
        || Integer.parseInt(head.group(2)) >= archive.size()) {
      throw damaged("its index is wrong");
    }
    int count = Integer.parseInt(head.group(2));
    return Certificate.of(
        new AbstractList<>() {
          @Override
          public Circuit get(int index) {
            return circuit(entryOf(index));
          }

          @Override
          public int size() {
            return count;
          }
        });
  }

  private Circuit circuit(String entryName) {
    try {
      Circuit circuit =
          new CircuitReader()
              .withFormat(Format.IR)
              .withAngleTolerance(0)
              .withWarnings(warning -> {})
              .read(bytes(entryName), entryName);
      IrVerifier.verify(circuit);
      return circuit;
    } catch (SourceException e) {
      throw damaged(e.diagnostic().toString());
    } catch (CircuitException e) {
      throw damaged(entryName + ": " + e.getMessage());
    }
  }

  private byte[] bytes(String entryName) {
    ZipEntry entry = archive.getEntry(entryName);
    if (entry == null) {
      throw damaged(entryName + " is missing");
    }
    if (entry.getSize() < 0 || entry.getSize() > LARGEST_ENTRY) {
      throw damaged(entryName + " is larger than 1 GiB");
    }
    try (InputStream in = archive.getInputStream(entry)) {
      byte[] bytes = in.readNBytes((int) entry.getSize());
      CRC32 checksum = new CRC32();
      checksum.update(bytes);
      if (checksum.getValue() != entry.getCrc()) {
        throw damaged(entryName + " fails its checksum");
      }
      return bytes;
    } catch (IOException e) {
      throw damaged(entryName + " cannot be unpacked");
    }
  }

  private Failure damaged(String cause) {
    return Failure.in(name, "the certificate is damaged: " + cause);
  }

  @Override
  public void close() {
    try {
      archive.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
