package org.lyapcert.internal.explain;

import java.math.BigInteger;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lyapcert.internal.outline.Names;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.symbolic.Rational;

/** Mathematics for LaTeX with amsmath, in ASCII. No bracket grows, so long formulas can break. */
final class LatexStyle implements Style {
  /** The Greek letters that LaTeX has a command for. */
  private static final Set<String> GREEK =
      Set.of(
          """
          alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau
          upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"""
              .split("\\s+", -1));

  private static final Pattern NUMBERED = Pattern.compile("(.*?[^0-9_])_?([0-9]*)");

  /** More digits than this do not fit in a fraction beside other things. */
  private static final int DIGITS = 40;

  @Override
  public String name(String name) {
    String ascii = Names.ascii(name);
    Matcher parts = NUMBERED.matcher(ascii);
    boolean numbered = parts.matches() && !parts.group(2).isEmpty();
    String stem = numbered ? parts.group(1) : ascii;
    String letter =
        GREEK.contains(stem)
            ? "\\" + stem + " "
            : stem.length() == 1 ? stem : "\\mathit{" + stem.replace("_", "\\_") + "}";
    return numbered ? "{" + letter + "_{" + parts.group(2) + "}}" : letter;
  }

  @Override
  public String words(String text) {
    return text.replaceAll("[^A-Za-z0-9 .,:;()-]", " ");
  }

  @Override
  public String inline(String formula) {
    return "$" + formula + "$";
  }

  @Override
  public String pattern(Term.Kind kind) {
    return switch (kind) {
      case APPLY -> "%s_{%s}";
      case LAMBDA -> "\\operatorname*{arg\\,min}_{%s} (%s)";
      case MULTIPLY, SCALE -> "%s \\, %s";
      case DIVIDE -> "\\frac{%s}{%s}";
      case POWER -> "%s^{%s}";
      case SQRT -> "\\sqrt{%s}";
      case ABS -> "\\lvert %s \\rvert";
      case MIN -> "\\min(%s, %s)";
      case MAX -> "\\max(%s, %s)";
      case SUM -> "\\sum_{%s < %s} (%s)";
      case INNER -> "\\langle %s, \\penalty9000 %s \\rangle";
      case NORM_SQUARED -> "\\lVert %s \\rVert^2";
      case FIRST -> "[%s]_1";
      case SECOND -> "[%s]_2";
      case AT_MOST -> "%s \\le %s";
      default -> throw new IllegalArgumentException(kind.name());
    };
  }

  @Override
  public String number(Rational value) {
    if (value.isInteger()) return digits(value.numerator());
    String above = digits(value.numerator());
    String below = digits(value.denominator());
    return Math.max(above.length(), below.length()) <= DIGITS
        ? "\\frac{" + above + "}{" + below + "}"
        : "(" + above + " / \\allowbreak " + below + ")";
  }

  private static String digits(BigInteger value) {
    String text = value.toString();
    return text.length() <= DIGITS ? text : text.replaceAll("(.{10})(?=.)", "$1\\\\allowbreak ");
  }

  @Override
  public boolean stacks() {
    return true;
  }

  @Override
  public String gradient(String function) {
    return "\\nabla " + function;
  }

  @Override
  public String adjoint(String map) {
    return map + "^{*}";
  }

  @Override
  public String member(String vector, String oracle, String point, boolean function) {
    return vector + " \\in " + (function ? "\\partial " : "") + oracle + "(" + point + ")";
  }

  @Override
  public String implicit(String point, String weighted, String center, boolean function) {
    String map =
        function ? "\\operatorname{prox}_{" + weighted + "}" : "(I + " + weighted + ")^{-1}";
    return point + " \\in " + map + "(" + center + ")";
  }
}
