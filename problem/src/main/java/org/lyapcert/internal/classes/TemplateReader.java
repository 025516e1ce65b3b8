package org.lyapcert.internal.classes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.classes.Template.Kind;

/** Reads the notation of docs/classes.md. It sees only the definitions, never a user's text. */
final class TemplateReader {
  private final String text;
  private final Map<String, Template> names;
  private int at;

  private TemplateReader(String text, Map<String, Template> names) {
    this.text = text.replace(" ", "");
    this.names = names;
  }

  static Template read(String text, List<String> constants) {
    Map<String, Template> names = new HashMap<>();
    define(names, Kind.POINT, "x_i", "x_j");
    define(names, Kind.OUTPUT, "g_i", "g_j");
    define(names, Kind.VALUE, "f_i", "f_j");
    define(names, Kind.POINT, "u", "v");
    define(names, Kind.OUTPUT, "Au", "A'v");
    for (int i = 0; i < Law.ABBREVIATIONS.size(); i += 2)
      names.put(
          Law.ABBREVIATIONS.get(i), new TemplateReader(Law.ABBREVIATIONS.get(i + 1), names).sum());
    for (int i = 0; i < constants.size(); i++)
      names.put(constants.get(i), Template.leaf(Kind.CONSTANT, i));
    return new TemplateReader(text, names).relation();
  }

  private static void define(Map<String, Template> names, Kind kind, String i, String j) {
    names.put(i, Template.leaf(kind, 0));
    names.put(j, Template.leaf(kind, 1));
  }

  private Template relation() {
    Template left = sum();
    Kind kind = accept("<=") ? Kind.AT_MOST : Kind.EQUAL;
    if (kind == Kind.EQUAL) expect("==");
    Template relation = Template.of(kind, left, sum());
    if (at < text.length()) throw unreadable();
    return relation;
  }

  private Template sum() {
    Template sum = product();
    while (true) {
      if (accept("+")) sum = Template.of(Kind.ADD, sum, product());
      else if (accept("-")) sum = Template.of(Kind.SUBTRACT, sum, product());
      else return sum;
    }
  }

  private Template product() {
    Template product = factor();
    while (true) {
      if (accept("*")) product = Template.of(Kind.MULTIPLY, product, factor());
      else if (accept("/")) product = Template.of(Kind.DIVIDE, product, factor());
      else return product;
    }
  }

  private Template factor() {
    if (accept("-")) return Template.of(Kind.NEGATE, factor());
    if (accept("(")) return sumUntil(")");
    if (accept("<")) return Template.of(Kind.INNER, sumUntil(","), sumUntil(">"));
    if (accept("|")) {
      Template vector = sumUntil("|^2");
      return Template.of(Kind.INNER, vector, vector);
    }
    int start = at;
    while (at < text.length()
        && (Character.isJavaIdentifierPart(text.charAt(at)) || text.charAt(at) == '\'')) at++;
    String word = text.substring(start, at);
    Template atom =
        !word.isEmpty() && Character.isDigit(word.charAt(0))
            ? Template.leaf(Kind.NUMBER, Integer.parseInt(word))
            : names.get(word);
    if (atom == null) throw unreadable();
    return accept("^2") ? Template.of(Kind.SQUARE, atom) : atom;
  }

  private Template sumUntil(String closing) {
    Template sum = sum();
    expect(closing);
    return sum;
  }

  private boolean accept(String token) {
    boolean found = text.startsWith(token, at);
    if (found) at += token.length();
    return found;
  }

  private void expect(String token) {
    if (!accept(token)) throw unreadable();
  }

  private IllegalArgumentException unreadable() {
    return new IllegalArgumentException("cannot read the rule " + text + " at character " + at);
  }
}
