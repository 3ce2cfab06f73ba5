package org.exactoverlay.formats.internal.shapefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.TextFiles;
import org.exactoverlay.formats.internal.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a DBF's text, by the first of: the user's choice, the .cpg file, the language byte, and
 * the bytes themselves. Text arrives "raw", with one character for each byte.
 */
final class DbfText {
  /** "The writer's ANSI page", which programs also leave on tables that they fill with UTF-8. */
  private static final int ANSI = 0x57;

  private final Optional<Charset> given;
  private final String page;
  private final Warnings warnings;

  // Of the texts outside ASCII: whether there is any, one that is UTF-8, and one that is not.
  private boolean any;
  private boolean whole;
  private boolean broken;

  DbfText(Optional<Charset> given, String page, Warnings warnings) {
    this.given = given;
    this.page = page;
    this.warnings = warnings;
  }

  private static boolean isAscii(String raw) {
    for (int i = 0; i < raw.length(); i++) {
      if (raw.charAt(i) > 127) {
        return false;
      }
    }
    return true;
  }

  /** Takes a text as evidence of the character set, and returns whether it is outside ASCII. */
  boolean note(String raw) {
    if (isAscii(raw)) {
      return false;
    }
    any = true;
    if (!broken) {
      String text = strictly(raw, UTF_8);
      broken = text == null;
      whole |= text != null && !isAscii(text);
    }
    return true;
  }

  /** The character set of a table that has the texts noted. */
  Charset charset(int language) {
    if (given.isPresent() || !any) {
      return given.orElse(UTF_8);
    }
    boolean unicode = whole && !broken;
    Charset declared = named(page);
    if (declared == null && !page.isEmpty()) {
      warnings.add(
          "its .cpg names an unknown character set, "
              + Problems.quote(page)
              + ". Name one with --encoding.");
    }
    if (declared == null && !(language == ANSI && unicode)) {
      declared = named(Integer.toString(codePage(language)));
    }
    return declared != null ? declared : unicode ? UTF_8 : TextFiles.legacy(warnings);
  }

  String decode(String raw, Charset charset) {
    if (isAscii(raw)) {
      return raw;
    }
    String text = strictly(raw, charset);
    if (text == null || (text.length() < raw.length() && isAscii(text))) {
      warnings.add(
          "some of its text is not valid "
              + charset
              + ". Name the right character set with --encoding.");
      return new String(raw.getBytes(ISO_8859_1), charset);
    }
    return text;
  }

  /** Null if malformed. A last character that the field's width cut in two is left out. */
  private static @Nullable String strictly(String raw, Charset charset) {
    CharBuffer out = CharBuffer.allocate(2 * raw.length());
    boolean failed =
        charset
            .newDecoder()
            .decode(ByteBuffer.wrap(raw.getBytes(ISO_8859_1)), out, false)
            .isError();
    return failed ? null : out.flip().toString();
  }

  /** A .cpg holds a name, a Windows code page's number, or ESRI's "88591" for ISO 8859-1. */
  private static @Nullable Charset named(String page) {
    String name = page.toUpperCase(Locale.ROOT).replaceFirst("^(ANSI|OEM|CP) ?", "");
    List<String> spellings =
        switch (name) {
          case "65001", "UTF 8" -> List.of("UTF-8");
          case "10000" -> List.of("MacRoman");
          case "10007" -> List.of("MacCyrillic");
          case "10029" -> List.of("MacCentralEurope");
          default ->
              List.of(
                  name.replaceFirst("^(?:ISO)? ?8859[-_ ]?", "ISO-8859-"),
                  "windows-" + name,
                  "IBM" + name);
        };
    // Bare numbers are Java's aliases for IBM's pages, some of which differ from Windows' own.
    for (String spelling : name.matches("9\\d\\d") ? List.of("windows-" + name) : spellings) {
      if (spelling.matches("\\w[-\\w]*") && Charset.isSupported(spelling)) {
        return Charset.forName(spelling);
      }
    }
    return null;
  }

  /** The code page of a dBASE language driver, or 0. */
  private static int codePage(int language) {
    return switch (language) {
      case 0x01, 0x09, 0x0B, 0x0D, 0x0F, 0x11, 0x15, 0x18, 0x19, 0x1B -> 437;
      case 0x02, 0x0A, 0x0E, 0x10, 0x12, 0x14, 0x16, 0x1A, 0x1D, 0x25, 0x37 -> 850;
      case 0x03, ANSI, 0x58, 0x59 -> 1252;
      case 0x04 -> 10000;
      case 0x08, 0x17, 0x66 -> 865;
      case 0x13, 0x7B -> 932;
      case 0x1C, 0x6C -> 863;
      case 0x1F, 0x22, 0x23, 0x40, 0x64, 0x87 -> 852;
      case 0x24 -> 860;
      case 0x26, 0x65 -> 866;
      case 0x4D, 0x7A -> 936;
      case 0x4E, 0x79 -> 949;
      case 0x4F, 0x78 -> 950;
      case 0x50, 0x7C -> 874;
      case 0x67 -> 861;
      case 0x6A, 0x86 -> 737;
      case 0x6B, 0x88 -> 857;
      case 0x7D -> 1255;
      case 0x7E -> 1256;
      case 0x96 -> 10007;
      case 0x97 -> 10029;
      case 0xC8 -> 1250;
      case 0xC9 -> 1251;
      case 0xCA -> 1254;
      case 0xCB -> 1253;
      case 0xCC -> 1257;
      default -> 0;
    };
  }
}
