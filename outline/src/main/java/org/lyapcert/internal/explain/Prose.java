package org.lyapcert.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.outline.Names;

/** Words with formulas among them, in both spellings. */
record Prose(String plain, String latex) {
  private static final Map<Character, String> SPECIAL =
      Map.ofEntries(
          Map.entry('\\', "\\textbackslash{}"),
          Map.entry('^', "\\textasciicircum{}"),
          Map.entry('~', "${\\sim}$"),
          Map.entry('<', "$<$"),
          Map.entry('>', "$>$"),
          Map.entry('|', "$|$"),
          Map.entry('`', "'"),
          Map.entry('[', "{[}"),
          Map.entry('≈', "$\\approx$"),
          Map.entry('≥', "$\\ge$"),
          Map.entry('≤', "$\\le$"),
          Map.entry('·', "$\\cdot$"),
          Map.entry('↦', "$\\mapsto$"),
          Map.entry('²', "$^2$"),
          Map.entry('ρ', "$\\rho$"));

  /** Each part is a Formula, some Prose, or anything else as mere text. */
  static Prose of(Object... parts) {
    StringBuilder plain = new StringBuilder();
    StringBuilder latex = new StringBuilder();
    for (Object part : parts) {
      if (part instanceof Formula formula) {
        String text = formula.text();
        plain.append(text.length() <= 30 ? text.replace(' ', Lines.TIE) : text);
        latex.append('$').append(formula.tex()).append('$');
      } else if (part instanceof Prose prose) {
        plain.append(prose.plain);
        latex.append(prose.latex);
      } else {
        plain.append(part);
        part.toString()
            .replace("<=", "≤")
            .replace(">=", "≥")
            .codePoints()
            .forEach(c -> latex.append(escaped(c)));
      }
    }
    return new Prose(plain.toString(), latex.toString());
  }

  private static String escaped(int c) {
    String special = Character.isBmpCodePoint(c) ? SPECIAL.get((char) c) : null;
    if (special != null) return special;
    if ("#$%&_{}".indexOf(c) >= 0) return "\\" + (char) c;
    if (c >= ' ' && c < 127) return Character.toString(c);
    return Names.ascii("x" + Character.toString(c)).substring(1).replace("_", " ");
  }

  /** Items with a separator between them, and another before the last. */
  static Prose join(List<?> items, String separator, String last) {
    List<Object> parts = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      if (i > 0) parts.add(i == items.size() - 1 ? last : separator);
      parts.add(items.get(i));
    }
    return of(parts.toArray());
  }

  static Prose and(List<?> items) {
    return join(items, ", ", " and ");
  }
}
