package org.exactoverlay.formats.internal.gdal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.exactoverlay.formats.internal.TextFiles;
import org.exactoverlay.formats.internal.Warnings;

/** Copies XML as UTF-8, since GDAL's parsers know few other encodings. */
final class Xml {
  private static final int HEAD = 4096;
  private static final Pattern DECLARATION = Pattern.compile("^\\s*<\\?xml[^>]*>");

  private static final Pattern ENCODING =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

  private Xml() {}

  /** Replaces any file at the target, which it returns. */
  static Path copy(Path source, Path target) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(source)) {
      head = in.readNBytes(HEAD);
    }
    String ascii = new String(head, ISO_8859_1);
    Matcher declared = ENCODING.matcher(ascii);
    Optional<Charset> charset =
        declared.lookingAt() && Charset.isSupported(declared.group(1))
            ? Optional.of(Charset.forName(declared.group(1)))
            : Optional.empty();
    if (ascii.indexOf('\0') < 0 && charset.orElse(UTF_8).equals(UTF_8)) {
      return Files.copy(source, target, StandardCopyOption.REPLACE_EXISTING);
    }
    try (BufferedReader in =
            TextFiles.open(source, TextFiles.charset(source, charset, new Warnings(source)));
        Writer out = TextFiles.create(target)) {
      char[] start = new char[HEAD];
      String text = new String(start, 0, Math.max(0, in.read(start)));
      out.write(
          DECLARATION.matcher(text).replaceFirst("<?xml version=\"1.0\" encoding=\"UTF-8\"?>"));
      in.transferTo(out);
    }
    return target;
  }
}
