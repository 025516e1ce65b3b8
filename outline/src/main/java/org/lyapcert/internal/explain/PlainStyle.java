package org.lyapcert.internal.explain;

import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.symbolic.Rational;

/** Mathematics in the spelling of problem files, with x[k] for x at step k. */
final class PlainStyle implements Style {
  @Override
  public String name(String name) {
    return name;
  }

  @Override
  public String words(String text) {
    return text;
  }

  @Override
  public String inline(String formula) {
    return formula;
  }

  @Override
  public String pattern(Term.Kind kind) {
    return switch (kind) {
      case APPLY -> "%s[%s]";
      case LAMBDA -> "argmin %s: %s";
      case MULTIPLY, SCALE -> "%s*%s";
      case DIVIDE -> "%s/%s";
      case POWER -> "%s^%s";
      case SQRT -> "sqrt(%s)";
      case ABS -> "abs(%s)";
      case MIN -> "min(%s, %s)";
      case MAX -> "max(%s, %s)";
      case SUM -> "sum(%s < %s: %s)";
      case INNER -> "<%s, %s>";
      case NORM_SQUARED -> "|%s|^2";
      case FIRST -> "%s.1";
      case SECOND -> "%s.2";
      case AT_MOST -> "%s <= %s";
      default -> throw new IllegalArgumentException(kind.name());
    };
  }

  @Override
  public String number(Rational value) {
    return value.toString();
  }

  @Override
  public boolean stacks() {
    return false;
  }

  @Override
  public String gradient(String function) {
    return "grad" + Lines.TIE + function;
  }

  @Override
  public String adjoint(String map) {
    return map + "'";
  }

  @Override
  public String member(String vector, String oracle, String point, boolean function) {
    return vector + " in " + (function ? "subgrad " : "") + oracle + "(" + point + ")";
  }

  @Override
  public String implicit(String point, String weighted, String center, boolean function) {
    return point + " = " + (function ? "prox(" : "resolvent(") + weighted + ", " + center + ")";
  }
}
