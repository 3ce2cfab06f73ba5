package org.exactoverlay.catalogue;

import java.util.Locale;

/** A name with hyphens, as each front end spells it. */
final class Spelling {
  private Spelling() {}

  /** {@code min-width} gives {@code minWidth}. */
  static String camel(String name) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c != '-') {
        text.append(i > 0 && name.charAt(i - 1) == '-' ? Character.toUpperCase(c) : c);
      }
    }
    return text.toString();
  }

  /** {@code min-width} gives {@code MIN_WIDTH}. */
  static String capitals(String name) {
    return name.toUpperCase(Locale.ROOT).replace('-', '_');
  }
}
