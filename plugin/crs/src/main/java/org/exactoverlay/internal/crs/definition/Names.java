package org.exactoverlay.internal.crs.definition;

/** Programs differ in the case and the punctuation of a name. */
public final class Names {
  private Names() {}

  /** Letters, digits and "+", which alone tells CH1903+ from CH1903. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (Character.isLetterOrDigit(c) || c == '+') {
        key.append(Character.toLowerCase(c));
      }
    }
    return key.toString();
  }
}
