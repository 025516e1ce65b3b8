package org.lyapcert.internal.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.problem.Arithmetic;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.problem.Type;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Work;

/** Reads a problem file, statement by statement. */
public final class Parser {
  static final Set<String> STATEMENTS =
      Set.of(
          "let",
          "param",
          "sequence",
          "space",
          "function",
          "operator",
          "linear",
          "minimizer",
          "zero",
          "point",
          "scalar",
          "assume",
          "state",
          "start",
          "step",
          "end",
          "pick",
          "next",
          "lift",
          "potential",
          "rate",
          "summable",
          "maximize",
          "claim");

  private final Tokens tokens;
  private final Names names = new Names(new NumberField());
  private final Typing typing = new Typing(names);
  private final ExprParser expressions;
  private final OracleParser oracles;
  private final RelationParser relations;
  private final BlockParser blocks;
  private final GoalParser goals;
  private final Settings set;
  private final Set<String> numberStates;
  private final Set<String> once = new HashSet<>();
  private int lift = 1;
  private @Nullable Expr potential;
  private @Nullable Goal goal;

  private Parser(List<Token> text, Map<String, String> settings, Set<String> numberStates) {
    this.tokens = new Tokens(text);
    this.expressions = new ExprParser(tokens, names);
    this.oracles = new OracleParser(tokens, names, expressions);
    this.relations = new RelationParser(tokens, names, expressions);
    this.blocks = new BlockParser(tokens, names, expressions, this::statement);
    this.numberStates = numberStates;
    this.goals = new GoalParser(tokens, names, expressions);
    this.set = new Settings(settings, names);
  }

  /** The problem, with the named constants and parameters replaced by the given expressions. */
  public static Problem parse(String source, Map<String, String> settings) {
    return parse(source, settings, null);
  }

  /** The same, with a formula stated for the rate or the maximum that the goal seeks. */
  public static Problem parse(
      String source, Map<String, String> settings, @Nullable String formula) {
    if (source.length() > Limits.PROBLEM_BYTES)
      throw new InputException(new Position(1, 1), "the problem passes the limit of 8 MiB");
    try {
      return Work.bounded(() -> read(source, settings, formula));
    } catch (LimitException e) {
      throw new InputException(new Position(1, 1), String.valueOf(e.getMessage()));
    }
  }

  private static Problem read(
      String source, Map<String, String> settings, @Nullable String formula) {
    List<Token> text = Lexer.tokens(source);
    for (Set<String> numberStates = new HashSet<>(); ; ) {
      Work.spend(text.size());
      Parser parser = new Parser(text, settings, numberStates);
      try {
        return parser.problem(source, settings, formula);
      } catch (Typing.UsedAsNumber e) {
        numberStates.add(e.state);
      } catch (LimitException e) {
        throw new InputException(parser.tokens.peek().position(), String.valueOf(e.getMessage()));
      }
    }
  }

  /** The exact value of a constant expression, such as 0.82 or 1 - sqrt(1/10). */
  public static Scalar constant(String text, NumberField field) {
    Tokens tokens = new Tokens(Lexer.tokens(text));
    try {
      return Work.bounded(() -> Settings.value(tokens, new Names(field)).requireConstant());
    } catch (LimitException e) {
      throw new InputException(tokens.peek().position(), String.valueOf(e.getMessage()));
    }
  }

  private Problem problem(String source, Map<String, String> settings, @Nullable String formula) {
    List<Statement> statements = new ArrayList<>();
    Map<Statement, List<String>> written = new HashMap<>();
    List<String> lines = source.lines().toList();
    for (tokens.skipLineEnds(); tokens.peek().kind() != Token.Kind.FILE_END; tokens.endOfLine()) {
      int first = tokens.peek().position().line();
      int unused = set.left();
      names.unrolled = false;
      List<Statement> read = statement();
      read.forEach(statement -> statements.add(timeless(statement)));
      // The lines of the file do not show a value that was set.
      if (!names.unrolled || unused != set.left() || read.isEmpty()) continue;
      read.forEach(statement -> written.put(statement, List.of()));
      written.put(
          read.get(0),
          lines.subList(first - 1, tokens.peek().position().line()).stream()
              .map(Lexer::withoutComment)
              .filter(line -> !line.isBlank())
              .toList());
    }
    oracles.finish();
    if (goal == null)
      throw new InputException(
          tokens.peek().position(),
          "the problem has no goal",
          "end it with `rate of`, `summable`, `maximize` or `claim`");
    for (Expr name : names.values.values()) {
      if (name.op() == Op.STATE && !names.updated.contains(name.name())) {
        throw new InputException(
            name.position(),
            "the state `" + name + "` is never updated",
            "add `next " + name + " = ...` to the step");
      }
    }
    set.finish();
    if (goal.moves() && names.period > Limits.PERIOD)
      throw new InputException(
          goal.position(), "this passes the limit of " + Limits.PERIOD + " steps in a period");
    if (names.spaces.isEmpty()) names.spaces.add("X");
    Problem problem =
        new Problem(
            source,
            Collections.unmodifiableMap(new TreeMap<>(settings)),
            names.field,
            List.copyOf(names.spaces),
            Collections.unmodifiableMap(names.oracles),
            List.copyOf(statements),
            Collections.unmodifiableMap(written),
            lift,
            names.horizon,
            names.period,
            potential,
            formula == null ? goal : goals.stated(goal, formula),
            formula,
            true,
            List.of());
    Chance.check(problem);
    return problem;
  }

  /** Outside the step, only a condition on sequences may speak of every step. */
  private static Statement timeless(Statement statement) {
    boolean assumption =
        statement instanceof Statement.Relation
            || statement instanceof Statement.Element
            || statement instanceof Statement.Matrix
            || statement instanceof Statement.Finite
            || statement instanceof Statement.Universal;
    boolean condition = statement instanceof Statement.Relation r && r.isCondition();
    for (Expr side : assumption ? statement.expressions() : List.<Expr>of()) {
      if (side.moves() && (!condition || side.uses(Expr.Use.STATE))) {
        throw new InputException(
            side.position(),
            "`" + side + "` changes with the step, so say when this holds",
            "write initial(...) for step 0, or move the assumption into the step");
      }
    }
    return statement;
  }

  private List<Statement> statement() {
    Work.spend(8);
    Token word = tokens.name();
    if (tokens.peek().is("=") || (tokens.peek().is("[") && !word.is("assume")))
      return List.of(definition(word, false));
    if (word.is("for")) return blocks.loop(word);
    if (word.is("random") || (word.is("noise") && !names.inStep))
      throw new InputException(
          word.position(),
          word
              + " belongs between `step` and `end`"
              + (word.is("random") ? ", outside any loop" : ""));
    if (word.is("noise")) return unknowns(Op.PICK, false, true);
    if (word.is("assume") && tokens.peek().is("for")) return relations.universal();
    if (word.is("let")) return List.of(definition(tokens.name(), true));
    if (word.is("assume")) return relations.conjunction(side -> side);
    if (!STATEMENTS.contains(word.text())) {
      String hint = Spelling.suggest(word.text(), STATEMENTS);
      throw new InputException(
          word.position(),
          word + " does not start a statement",
          hint.isEmpty() ? "a definition is written `name = ...`" : hint);
    }
    if (!names.loop.suffix.isEmpty() && word.is("step"))
      throw new InputException(word.position(), "the step cannot stand in a loop");
    if (names.inStep != (word.is("pick") || word.is("next") || word.is("end"))) {
      throw new InputException(
          word.position(),
          word + (names.inStep ? " cannot stand in a step" : " belongs between `step` and `end`"),
          names.inStep ? "close the step with `end`" : "");
    }
    return switch (word.text()) {
      case "param" -> symbols(Op.PARAMETER);
      case "sequence" -> symbols(Op.SEQUENCE);
      case "function", "operator", "linear" ->
          oracles.oracles(
              OracleKind.valueOf(word.text().toUpperCase(Locale.ROOT)),
              expressions.indices.declared(false));
      case "minimizer", "zero" -> List.of(oracles.solution(word));
      case "point" -> unknowns(Op.UNKNOWN, false, false);
      case "scalar" -> unknowns(Op.UNKNOWN, true, false);
      case "state" -> unknowns(Op.STATE, tokens.take("scalar"), false);
      case "pick" -> unknowns(Op.PICK, tokens.take("scalar"), false);
      case "start" -> start(word);
      case "step" -> {
        only("step", word);
        yield List.of(blocks.step(word));
      }
      case "next" -> update();
      default -> {
        setting(word);
        yield List.of();
      }
    };
  }

  /** The statements that say how the whole problem is read. */
  private void setting(Token word) {
    switch (word.text()) {
      case "space" -> {
        if (!names.spaces.isEmpty() && !once.contains("space"))
          throw new InputException(
              word.position(), "declare spaces before anything that lies in one");
        once.add("space");
        for (Token name : expressions.indices.declared(false)) {
          Limits.check(names.spaces.size() + 1L, Limits.NESTING, "spaces");
          if (names.spaces.contains(name.text()))
            throw new InputException(name.position(), name + " is already declared");
          names.spaces.add(name.text());
        }
      }
      case "lift" -> {
        only("lift", word);
        lift = Arithmetic.integer(expressions.expression(), 0, Limits.LIFT, "the lift");
      }
      case "potential" -> {
        only("potential", word);
        potential = Typing.scalar(expressions.expression());
      }
      default -> {
        only("goal", word);
        goal = goals.goal(word);
      }
    }
  }

  private void only(String what, Token word) {
    if (!once.add(what))
      throw new InputException(word.position(), "a problem has only one " + what);
  }

  private Statement definition(Token written, boolean let) {
    boolean indexed = tokens.peek().is("[");
    List<Token> members = indexed ? expressions.indices.declare(written) : List.of(written);
    if (members.size() != 1)
      throw new InputException(
          written.position(),
          "a definition gives one name its meaning",
          "write it in a `for` loop");
    if (!tokens.takeOperator("=")) throw tokens.unexpected("`=`");
    Expr value = expressions.indices.listOrExpression();
    Token name = names.local(members.get(0), indexed);

    Expr replacement =
        let && value.type().isNumber() ? set.replacement(name, value.isList()) : null;
    return define(name, replacement == null ? value : replacement);
  }

  private Statement define(Token name, Expr value) {
    return new Statement.Define(
        names.declare(
            typing
                .node(Op.DEFINED, value.type(), name.position())
                .name(names.fresh(name))
                .build(value)));
  }

  private List<Statement> symbols(Op op) {
    List<Statement> statements = new ArrayList<>();
    for (Token name : expressions.indices.declared(false)) {
      Expr pinned = set.replacement(name, false);
      statements.add(pinned == null ? declare(op, Type.NUMBER, name) : define(name, pinned));
    }
    if (tokens.takeOperator("where")) statements.addAll(relations.conjunction(typing::number));
    return statements;
  }

  private List<Statement> unknowns(Op op, boolean scalar, boolean noise) {
    List<Token> declared = expressions.indices.declared(op == Op.PICK);
    List<String> spaces = scalar ? List.of() : oracles.spaces(declared.size());
    List<Statement> statements = new ArrayList<>();
    for (Token name : declared) {
      Type type =
          numberStates.contains(name.text())
              ? Type.NUMBER
              : scalar ? Type.SCALAR : Type.vector(spaces.get(statements.size()));
      statements.add(
          new Statement.Declare(
              names.declare(
                  Expr.of(op, type, name.position())
                      .name(names.fresh(name))
                      .index(noise ? 1 : 0)
                      .build())));
    }
    return statements;
  }

  private Statement declare(Op op, Type type, Token name) {
    return new Statement.Declare(
        names.declare(Expr.of(op, type, name.position()).name(names.fresh(name)).build()));
  }

  private List<Statement> start(Token word) {
    int first = tokens.mark();
    Expr name =
        tokens.peek().kind() == Token.Kind.NAME
            ? names.values.get(expressions.indices.name().text())
            : null;
    if (name == null
        || (name.op() != Op.STATE && name.op() != Op.SEQUENCE)
        || !tokens.peek().is("=")) {
      tokens.reset(first);
      return relations.conjunction(
          side -> side.moves() ? expressions.at(0, side, side.position()) : side);
    }
    only("start of `" + name + "`", word);
    tokens.takeOperator("=");
    return List.of(
        new Statement.Start(name, typing.assignable(expressions.expression(), name.type())));
  }

  private List<Statement> update() {
    Token name = expressions.indices.name();
    Expr state = names.values.get(name.text());
    if (state == null || (state.op() != Op.STATE && state.op() != Op.SEQUENCE)) {
      throw Names.unknown(
          name,
          "state",
          names.values.values().stream().filter(v -> v.op() == Op.STATE).map(Expr::name).toList());
    }
    if (!tokens.takeOperator("=")) throw tokens.unexpected("`=`");
    Expr value = typing.assignable(expressions.expression(), state.type());
    if (state.op() == Op.SEQUENCE
        && (value.reach() > 1
            || value
                .find(
                    part ->
                        part.op() == Op.NEXT
                            && part.find(
                                    inner ->
                                        inner.op() == Op.SEQUENCE
                                            && inner.name().equals(state.name()))
                                .isPresent())
                .isPresent()))
      throw new InputException(
          value.position(),
          "the next value of " + name + " depends on itself",
          "state such an equation with `where`");
    boolean chosen = !names.branches.isEmpty() && !state.type().isNumber();
    if (!names.branches.isEmpty() && !chosen && names.branched)
      throw new InputException(
          name.position(), name + " is a coefficient, so it cannot depend on a random choice");
    if (chosen
        ? names.branch.updates.put(state.name(), value) != null
        : !names.updated.add(state.name()))
      throw new InputException(name.position(), name + " is updated twice");
    names.branched |= chosen;
    return chosen ? List.of() : List.of(new Statement.Update(state, value));
  }
}
