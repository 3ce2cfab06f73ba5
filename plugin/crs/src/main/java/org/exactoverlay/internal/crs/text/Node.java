package org.exactoverlay.internal.crs.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.jspecify.annotations.Nullable;

/**
 * An element of WKT, of either version.
 *
 * @param values each a Node, a String, a Double or a {@link Word}
 */
record Node(String keyword, List<Object> values) {
  private static final int MAX_DEPTH = 32;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,3})?");

  /** A value without quotes, such as NORTH. */
  record Word(String text) {}

  /** Nulls are left out, and lists are spread. */
  static Node of(String keyword, @Nullable Object... values) {
    List<Object> kept = new ArrayList<>();
    for (Object value : values) {
      if (value instanceof List<?> list) {
        kept.addAll(list);
      } else if (value != null) {
        kept.add(value);
      }
    }
    return new Node(keyword, kept);
  }

  /** The elements at the top. Esri writes a compound system as two. */
  static List<Node> parse(String text) {
    Parser parser = new Parser(text);
    List<Node> nodes = new ArrayList<>();
    do {
      if (!(parser.value(0) instanceof Node node)) {
        throw new CrsException("it is neither a code, WKT nor PROJJSON");
      }
      nodes.add(node);
    } while (parser.skip(","));
    return nodes;
  }

  boolean is(String... keywords) {
    return List.of(keywords).contains(keyword);
  }

  List<Node> all(String... keywords) {
    return children().filter(node -> node.is(keywords)).toList();
  }

  Stream<Node> children() {
    return values.stream().filter(Node.class::isInstance).map(Node.class::cast);
  }

  @Nullable Node find(String... keywords) {
    return all(keywords).stream().findFirst().orElse(null);
  }

  Node get(String... keywords) {
    Node found = find(keywords);
    if (found == null) {
      throw new CrsException("its " + keyword + " has no " + keywords[0]);
    }
    return found;
  }

  String text(int index) {
    Object value = index < values.size() ? values.get(index) : "";
    if (value instanceof Double number) {
      return format(number, false);
    }
    return value instanceof Word word ? word.text() : value instanceof String text ? text : "";
  }

  String name() {
    return text(0);
  }

  double number(int index) {
    if (index < values.size()
        && values.get(index) instanceof Double number
        && Double.isFinite(number)) {
      return number;
    }
    throw new CrsException("its " + keyword + " lacks a number");
  }

  /** Esri ends a whole number in ".0". */
  String print(boolean esri) {
    StringJoiner text = new StringJoiner(",", keyword + "[", "]");
    for (Object value : values) {
      if (value instanceof Node node) {
        text.add(node.print(esri));
      } else if (value instanceof Double number) {
        text.add(format(number, esri));
      } else if (value instanceof Word word) {
        text.add(word.text());
      } else {
        text.add('"' + value.toString().replace("\"", "\"\"") + '"');
      }
    }
    return text.toString();
  }

  /** To 15 digits, which hides the rounding of a change of unit. */
  static String format(double number, boolean esri) {
    if (!Double.isFinite(number)) {
      throw new CrsException("it has a number that is out of range");
    }
    String text = new BigDecimal(number, new MathContext(15)).stripTrailingZeros().toPlainString();
    return esri && !text.contains(".") ? text + ".0" : text;
  }

  private static final class Parser {
    private final String text;
    private int at;

    Parser(String text) {
      this.text = text;
    }

    Object value(int depth) {
      if (depth > MAX_DEPTH) {
        throw new CrsException("it is nested too deeply");
      } else if (skip("\"")) {
        return quoted();
      }
      int start = at;
      while (at < text.length() && ",[]()\"".indexOf(text.charAt(at)) < 0) {
        at++;
      }
      String word = text.substring(start, at).strip();
      if (!skip("[(")) {
        return NUMBER.matcher(word).matches() ? Double.valueOf(word) : new Word(word);
      }
      List<Object> values = new ArrayList<>();
      do {
        values.add(value(depth + 1));
      } while (skip(","));
      if (!skip("])")) {
        throw new CrsException("its WKT lacks a closing bracket at character " + at);
      }
      return new Node(word.toUpperCase(Locale.ROOT), values);
    }

    private String quoted() {
      StringBuilder value = new StringBuilder();
      while (true) {
        int end = text.indexOf('"', at);
        if (end < 0) {
          throw new CrsException("its WKT lacks a closing quote");
        }
        value.append(text, at, end);
        at = end + 1;
        if (!text.startsWith("\"", at)) {
          return value.toString();
        }
        value.append(text.charAt(at++));
      }
    }

    /** Passes spaces, and then one of these characters if it is next. */
    boolean skip(String characters) {
      while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
        at++;
      }
      boolean found = at < text.length() && characters.indexOf(text.charAt(at)) >= 0;
      at += found ? 1 : 0;
      return found;
    }
  }
}
