package org.lyapcert.internal.explain;

/** A piece of mathematical notation, in plain text and in LaTeX, with %s for each operand. */
enum Sign {
  TIMES("%s*%s", "%s\\,%s"),
  /** A product whose first factor is a numeral. */
  MULTIPLE("%s*%s", "%s %s"),
  /** A product that would be misread if its factors stood side by side. */
  DOT("%s*%s", "%s \\cdot %s"),
  FRACTION("%s/%s", "\\frac{%s}{%s}"),
  /** A quotient that may run over several lines. */
  SLASH("%s/%s", "%s / \\allowbreak %s"),
  POWER("%s^%s", "%s^{%s}"),
  SQRT("sqrt(%s)", "\\sqrt{%s}"),
  ABS("abs(%s)", "\\lvert %s \\rvert"),
  MIN("min(%s)", "\\min(%s)"),
  MAX("max(%s)", "\\max(%s)"),
  APPROX("approx(%s)", "\\operatorname{approx}(%s)"),
  MOD("%s mod %s", "%s \\bmod %s"),
  IF("(%2$s if %1$s, else %3$s)", "(%2$s \\text{ if } %1$s \\text{, else } \\allowbreak %3$s)"),
  ENTRY("%s[%s]", "{%s}_{%s}"),
  SUM("sum(%s < %s: %s)", "{\\textstyle\\sum_{%s < %s}} (%s)"),
  MEAN("expect(%s)", "\\operatorname{\\mathbf{E}}[%s]"),
  INNER("<%s, %s>", "\\langle %s, \\penalty900 %s \\rangle"),
  NORM_SQUARED("|%s|^2", "\\lVert %s \\rVert^2"),
  GRADIENT("grad" + Lines.TIE + "%s", "\\nabla %s"),
  PARTIAL("grad[%s]" + Lines.TIE + "%s", "\\nabla_{%s} %s"),
  HESSIAN("hess" + Lines.TIE + "%s", "\\nabla^2 %s"),
  SUBDIFFERENTIAL("subgrad" + Lines.TIE + "%s", "\\partial %s"),
  DOMAIN("dom" + Lines.TIE + "%s", "\\operatorname{dom} %s"),
  ADJOINT("%s'", "{%s}^{*}"),
  PROX("prox(%s, %s)", "\\operatorname{prox}_{%s}(%s)"),
  RESOLVENT("resolvent(%s, %s)", "(I + %s)^{-1}(%s)"),
  ARGMIN("argmin %s: %s", "\\operatorname{arg\\,min}_{%s} \\{ %s \\}"),
  PRODUCT_SPACE("%s x %s", "%s \\times %s"),
  EQUAL("%s = %s", "%s = %s"),
  UNEQUAL("%s != %s", "%s \\ne %s"),
  LESS("%s < %s", "%s < %s"),
  GREATER("%s > %s", "%s > %s"),
  AT_MOST("%s <= %s", "%s \\le %s"),
  AT_LEAST("%s >= %s", "%s \\ge %s"),
  IN("%s in %s", "%s \\in %s");

  final String plain;
  final String latex;

  Sign(String plain, String latex) {
    this.plain = plain;
    this.latex = latex;
  }

  /** The relation that the language spells so. */
  static Sign relation(String symbol) {
    return switch (symbol) {
      case "<" -> LESS;
      case "<=" -> AT_MOST;
      case "!=" -> UNEQUAL;
      default -> EQUAL;
    };
  }
}
