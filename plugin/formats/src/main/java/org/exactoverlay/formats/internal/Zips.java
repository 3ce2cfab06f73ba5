package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Unpacks single files of a zip, to places that the caller names, and never a zip bomb. */
public final class Zips {
  /** Anything up to this size is unpacked, however well it was compressed. */
  private static final long HARMLESS_BYTES = 16 << 20;

  private static final int MAX_RATIO = 100;

  /** A table is mostly padding. Deflate's utmost is about 1,030. */
  private static final int MAX_TABLE_RATIO = 500;

  private Zips() {}

  public static ZipFile open(Path path) throws IOException {
    try {
      return new ZipFile(path.toFile());
    } catch (ZipException e) {
      // Windows writes names in its console's code page.
      return new ZipFile(path.toFile(), Charset.forName("IBM437"));
    }
  }

  public static IOException damaged(Exception cause) {
    return new IOException(
        "the zip is cut short, damaged or encrypted (" + cause.getMessage() + ")", cause);
  }

  public static String lastName(String name) {
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  }

  /** Holds many entries together to the limit of one. */
  public static void checkTotal(List<? extends ZipEntry> entries, long zipSize) throws IOException {
    double total = entries.stream().mapToDouble(entry -> Math.max(0, entry.getSize())).sum();
    if (total > Math.max(HARMLESS_BYTES, MAX_TABLE_RATIO * zipSize)) {
      throw bomb("it", (long) total);
    }
  }

  private static IOException bomb(String what, long size) {
    return new IOException(
        what
            + " would unpack to "
            + (size >> 20)
            + " MB, which looks like a zip bomb. If you trust it, unpack it yourself.");
  }

  public static void unpack(ZipFile zip, ZipEntry entry, long zipSize, Path file)
      throws IOException {
    int ratio = FileNames.extension(file).matches("dbf|gdb.*") ? MAX_TABLE_RATIO : MAX_RATIO;
    long limit = Math.max(HARMLESS_BYTES, ratio * Math.min(zipSize, entry.getCompressedSize()));
    if (entry.getSize() > Math.min(limit, 1L << 32)) {
      throw bomb(Problems.quote(entry.getName()), entry.getSize());
    }
    CRC32 checksum = new CRC32();
    try (InputStream in = zip.getInputStream(entry);
        OutputStream out = Files.newOutputStream(file)) {
      byte[] block = new byte[1 << 16];
      long size = 0;
      for (int n = in.read(block); n >= 0; n = in.read(block)) {
        Problems.checkInterrupt();
        size += n;
        if (size > entry.getSize()) {
          throw new ZipException(Problems.quote(entry.getName()) + " is larger than it claims");
        }
        checksum.update(block, 0, n);
        out.write(block, 0, n);
      }
    }
    if (checksum.getValue() != entry.getCrc()) {
      throw new ZipException(Problems.quote(entry.getName()) + " fails its checksum");
    }
  }
}
