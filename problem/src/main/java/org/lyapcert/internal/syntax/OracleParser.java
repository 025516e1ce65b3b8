package org.lyapcert.internal.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.problem.Type;

/** Reads the declarations of oracles and of their solutions. */
final class OracleParser {
  private final Tokens tokens;
  private final Names names;
  private final ExprParser expressions;
  private final Set<String> solved = new HashSet<>();

  OracleParser(Tokens tokens, Names names, ExprParser expressions) {
    this.tokens = tokens;
    this.names = names;
    this.expressions = expressions;
  }

  List<Statement> oracles(OracleKind kind, List<Token> declared) {
    List<String> domain;
    if (kind == OracleKind.FUNCTION && tokens.peek().is("on") && tokens.second().is("(")) {
      tokens.take();
      domain = tokens.list("(", ")", this::spaces).stream().flatMap(List::stream).toList();
    } else {
      domain =
          List.of(
              names.placement(
                  tokens, kind == OracleKind.LINEAR ? "from" : "on", expressions.indices));
    }
    if (domain.isEmpty())
      throw new InputException(tokens.peek().position(), "a function needs at least one block");
    String codomain =
        kind == OracleKind.LINEAR
            ? names.placement(tokens, "to", expressions.indices)
            : domain.get(0);
    List<Oracle.Membership> classes = new ArrayList<>();
    if (tokens.takeOperator(":")) {
      do classes.add(membership(kind, classes));
      while (tokens.takeOperator("and"));
    } else if (kind != OracleKind.LINEAR) {
      throw tokens.unexpected("a `:` and a class");
    }
    List<Statement> statements = new ArrayList<>();
    for (Token name : declared) {
      Oracle oracle =
          new Oracle(
              names.fresh(name), kind, domain, codomain, List.copyOf(classes), name.position());
      boolean square = oracle.is(Trait.SYMMETRIC) || oracle.is(Trait.SKEW);
      if (square && !codomain.equals(domain.get(0)))
        throw new InputException(
            name.position(), "a symmetric or skew map goes from a space to itself");
      if (oracle.is(Trait.SYMMETRIC) && oracle.is(Trait.SKEW))
        throw new InputException(name.position(), "only the zero map is both symmetric and skew");
      names.oracles.put(oracle.name(), oracle);
      statements.add(new Statement.Introduce(oracle));
    }
    return statements;
  }

  /** A space, or some members of a family of them. */
  private List<String> spaces() {
    List<Token> members = expressions.indices.spread();
    return (members == null ? List.of(expressions.indices.name()) : members)
        .stream().map(names::space).toList();
  }

  /** The space of each of some vectors: one for all, or one each. */
  List<String> spaces(int count) {
    Position position = tokens.peek().position();
    List<String> spaces =
        tokens.take("in") ? spaces() : List.of(names.placement(tokens, "in", expressions.indices));
    if (spaces.size() != 1 && spaces.size() != count)
      throw new InputException(
          position, "there are " + count + " vectors, and " + spaces.size() + " spaces");
    return spaces.size() == 1 ? Collections.nCopies(count, spaces.get(0)) : spaces;
  }

  private Oracle.Membership membership(OracleKind kind, List<Oracle.Membership> earlier) {
    Token name = tokens.name();
    List<OracleClass> known = OracleClass.all().stream().filter(c -> c.kind() == kind).toList();
    OracleClass of =
        known.stream()
            .filter(c -> name.is(c.name()))
            .findFirst()
            .orElseThrow(
                () -> {
                  List<String> spellings = known.stream().map(OracleClass::name).toList();
                  String hint = Spelling.suggest(name.text(), spellings);
                  return new InputException(
                      name.position(),
                      "unknown " + kind.name().toLowerCase(Locale.ROOT) + " class " + name,
                      hint.isEmpty() ? "the classes are " + String.join(", ", spellings) : hint);
                });
    if (earlier.stream().anyMatch(m -> m.of().equals(of)))
      throw new InputException(name.position(), name + " is given twice");
    List<Expr> constants =
        tokens.peek().is("(") ? tokens.list("(", ")", expressions::expression) : List.of();
    if (constants.size() != of.constants().size())
      throw new InputException(
          name.position(),
          "this class is written " + of.signature(),
          "decimals are written with a point");
    constants.forEach(this::fixedNumber);
    return new Oracle.Membership(of, constants, name.position());
  }

  private Expr fixedNumber(Expr expr) {
    if (new Typing(names).number(expr).uses(Expr.Use.CLOCK))
      throw new InputException(expr.position(), "this number cannot change with the step");
    return expr;
  }

  Statement solution(Token word) {
    List<Token> declared = expressions.indices.declared(false);
    if (declared.size() != 1) throw new InputException(word.position(), word + " names one point");
    Token name = declared.get(0);
    tokens.expect("of");
    List<CallParser.Weighted> terms = expressions.calls().terms();
    Expr point =
        names.declare(
            Expr.of(Op.UNKNOWN, Type.vector(terms.get(0).oracle().domain().get(0)), name.position())
                .name(names.fresh(name))
                .build());
    List<Expr> calls = new ArrayList<>();
    for (CallParser.Weighted term : terms) {
      Oracle oracle = term.oracle();
      boolean function = oracle.kind() == OracleKind.FUNCTION;
      if (!function && word.is("minimizer"))
        throw new InputException(
            term.position(),
            "an operator has no minimizer",
            "write `zero " + name.text() + " of ...`");
      if (calls.stream().anyMatch(call -> call.name().equals(oracle.name())))
        throw new InputException(
            term.position(), "`" + oracle.name() + "` stands twice in this sum");
      if (solved.add(oracle.name()) && oracle.is(Trait.OWN_MINIMIZER) && terms.size() > 1) {
        throw new InputException(
            term.position(),
            "the class of `" + oracle.name() + "` refers to a minimizer of that function alone",
            "declare that one first");
      }
      CallParser.requireOutput(oracle, term.position());
      calls.add(
          expressions
              .calls()
              .call(
                  function ? Op.SUBGRADIENT : Op.APPLY,
                  oracle,
                  0,
                  names.label(oracle.name()),
                  term.position(),
                  List.of(point)));
    }
    return new Statement.Solution(
        point, terms.stream().map(term -> fixedNumber(term.weight())).toList(), calls);
  }

  /** Checks, at the end, that each class that refers to a minimizer has one. */
  void finish() {
    for (Oracle oracle : names.oracles.values()) {
      if (oracle.is(Trait.ANCHORED) && !solved.contains(oracle.name())) {
        throw new InputException(
            oracle.position(),
            "the class of `" + oracle.name() + "` refers to a minimizer, and there is none",
            "add `minimizer xs of " + oracle.name() + "`");
      }
    }
  }
}
