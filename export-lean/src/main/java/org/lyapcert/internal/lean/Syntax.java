package org.lyapcert.internal.lean;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A Lean term as a tree without types. A name or numeral has no arguments. Application is " ",
 * negation "neg", an ascription ":", a tuple "," and a field ".". A binder has its name, its type
 * or range, and its body.
 */
record Syntax(String op, List<Syntax> args) {
  private static final Pattern TOKEN =
      Pattern.compile("ℕ\\+|" + Source.WORD.pattern() + "|\\d+|⁻¹|=>|:=|::|\\S");
  private static final Map<String, Integer> LEFT =
      Map.of("+", 65, "-", 65, "*", 70, "/", 70, "=", 50, "≤", 50, "<", 50, "≠", 50, "∈", 50);
  private static final Map<String, Integer> RIGHT =
      Map.of("→", 25, "∨", 30, "∧", 35, "×", 35, "::", 67, "•", 73, "^", 75);
  private static final Set<String> BINDERS = Set.of("∀", "∃", "∑", "fun");

  static Syntax of(String op, Syntax... args) {
    return new Syntax(op, List.of(args));
  }

  static Syntax parse(String text) {
    Parser parser = new Parser(text);
    Syntax term = parser.term(0);
    parser.expect("");
    return term;
  }

  Syntax arg(int i) {
    return args.get(i);
  }

  boolean is(String other) {
    return op.equals(other);
  }

  boolean isNumeral() {
    return op.charAt(0) >= '0' && op.charAt(0) <= '9';
  }

  boolean isBinder() {
    return BINDERS.contains(op);
  }

  /** The function of an application and then its arguments; anything else alone. */
  List<Syntax> spine() {
    List<Syntax> spine = is(" ") ? arg(0).spine() : new ArrayList<>();
    spine.add(is(" ") ? arg(1) : this);
    return spine;
  }

  /** Reads with Lean's precedences. */
  private static final class Parser {
    private final List<String> tokens;
    private int at;
    private boolean inNorm;

    Parser(String text) {
      tokens = TOKEN.matcher(text).results().map(MatchResult::group).toList();
    }

    private String peek() {
      return at < tokens.size() ? tokens.get(at) : "";
    }

    private boolean take(String token) {
      if (!peek().equals(token)) return false;
      at++;
      return true;
    }

    void expect(String token) {
      if (take(token)) return;
      String before = String.join(" ", tokens.subList(Math.max(0, at - 12), at));
      throw new IllegalArgumentException("expected `" + token + "` after " + before);
    }

    Syntax term(int least) {
      Syntax left = leading();
      while (true) {
        String op = peek();
        int precedence = LEFT.getOrDefault(op, RIGHT.getOrDefault(op, -1));
        if (precedence < least) return left;
        at++;
        left = of(op, left, term(LEFT.containsKey(op) ? precedence + 1 : precedence));
      }
    }

    private Syntax leading() {
      String op = peek();
      if (BINDERS.contains(op) && take(op)) return binder(op);
      if (take("-")) return of("neg", term(75));
      Syntax applied = atom();
      while (startsAtom()) applied = of(" ", applied, atom());
      return applied;
    }

    private Syntax binder(String op) {
      boolean bracket = take("(");
      List<Syntax> names = new ArrayList<>();
      while (startsAtom()) names.add(atom());
      Syntax type = take(":") || take("∈") ? term(0) : of("_");
      if (bracket) expect(")");
      boolean more = peek().equals("(");
      if (!more) expect(op.equals("fun") ? "=>" : ",");
      Syntax body = more ? binder(op) : term(op.equals("∑") ? 67 : 0);
      for (int i = names.size() - 1; i >= 0; i--) body = of(op, names.get(i), type, body);
      return body;
    }

    private boolean startsAtom() {
      String token = peek();
      if (token.isEmpty() || BINDERS.contains(token)) return false;
      return Character.isLetterOrDigit(token.charAt(0))
          || "(⟪_[".contains(token)
          || (token.equals("‖") && !inNorm);
    }

    private Syntax atom() {
      if (!startsAtom()) expect("a term");
      String token = tokens.get(at++);
      boolean outer = inNorm;
      inNorm = token.equals("‖");
      Syntax atom =
          switch (token) {
            case "(" -> closed(bracketed(), ")");
            case "⟪" -> of("⟪", closed(term(0), ","), closed(term(0), "⟫"));
            case "[" -> list();
            case "‖" -> of("‖", closed(term(0), "‖"));
            default -> of(token);
          };
      inNorm = outer;
      while (take(".")) atom = of(".", atom, of(tokens.get(at++)));
      return take("⁻¹") ? of("⁻¹", atom) : atom;
    }

    private Syntax list() {
      if (take("]")) return of("[]");
      Syntax first = term(0);
      if (!peek().equals("]")) expect(",");
      return of("::", first, list());
    }

    private Syntax bracketed() {
      Syntax inside = term(0);
      if (take(",")) return of(",", inside, term(0));
      return take(":") && !peek().equals(")") ? of(":", inside, term(0)) : inside;
    }

    private Syntax closed(Syntax inside, String end) {
      expect(end);
      return inside;
    }
  }
}
