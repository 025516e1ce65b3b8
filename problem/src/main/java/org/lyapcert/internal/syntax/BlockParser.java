package org.lyapcert.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.lyapcert.internal.problem.Arithmetic;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** Reads statements that hold others, or repeat them: the step, loops, and random choices. */
final class BlockParser {
  private final Tokens tokens;
  private final Names names;
  private final ExprParser expressions;
  private final Supplier<List<Statement>> statement;
  private int depth;

  BlockParser(
      Tokens tokens, Names names, ExprParser expressions, Supplier<List<Statement>> statement) {
    this.tokens = tokens;
    this.names = names;
    this.expressions = expressions;
    this.statement = statement;
  }

  private boolean ends(Token word) {
    if (tokens.peek().kind() == Token.Kind.FILE_END)
      throw new InputException(
          word.position(), "this " + (word.is("for") ? "loop" : "step") + " has no `end`");
    return tokens.peek().is("end") && !tokens.second().is("=") && !tokens.second().is("[");
  }

  List<Statement> loop(Token word) {
    Limits.check(++depth, 8, "loops inside one another");
    Scope outer = names.loop;
    List<Scope> turns = expressions.indices.turns(outer);
    tokens.endOfLine();
    int start = tokens.mark();
    List<Statement> body = new ArrayList<>();
    for (Scope turn : turns) {
      tokens.reset(start);
      names.loop = turn;
      for (; !ends(word); tokens.endOfLine()) body.addAll(statement.get());
    }
    for (int open = 1; turns.isEmpty(); tokens.endOfLine()) {
      open += ends(word) ? -1 : tokens.peek().is("for") && tokens.ahead(2).is("in") ? 1 : 0;
      if (open == 0) break;
      while (tokens.peek().kind() != Token.Kind.LINE_END) tokens.take();
    }
    tokens.take();
    names.loop = outer;
    depth--;
    return body;
  }

  Statement step(Token word) {
    tokens.endOfLine();
    names.inStep = true;
    List<Statement> body = new ArrayList<>();
    for (; !ends(word); tokens.endOfLine()) {
      if (tokens.peek().is("random") && tokens.second().kind() == Token.Kind.NAME)
        body.add(random(tokens.take()));
      else body.addAll(names.branches.isEmpty() ? statement.get() : inEachBranch());
    }
    tokens.take();
    if (!names.branches.isEmpty()) body.addAll(gather());
    names.inStep = false;
    names.branches = List.of();
    return new Statement.Iteration(List.copyOf(body));
  }

  private Statement random(Token word) {
    Token index = tokens.name();
    names.fresh(index);
    if (names.branches.stream()
        .anyMatch(
            branch ->
                branch.indices.containsKey(index.text())
                    || branch.aliases.containsKey(index.text())))
      throw new InputException(index.position(), index + " is already declared");
    tokens.expect("in");
    List<Integer> values = expressions.indices.range(true);
    if (values.isEmpty()) throw new InputException(word.position(), "this range is empty");
    Limits.check(
        (long) Math.max(1, names.branches.size()) * values.size(),
        Limits.BRANCHES,
        "branches of a step");
    List<Expr> chances =
        Collections.nCopies(
            values.size(), Typing.constant(Rational.of(1, values.size()), word.position()));
    if (tokens.takeOperator("with")) {
      Position place = tokens.peek().position();
      Expr list = expressions.indices.listOrExpression();
      chances = list.isList() ? Arithmetic.entries(list) : List.of();
      if (chances.size() != values.size())
        throw new InputException(
            place, "this must be a list of " + values.size() + " probabilities");
      if (chances.stream().anyMatch(p -> p.requireConstant().signum() <= 0)
          || !chances.stream()
              .map(Expr::requireConstant)
              .reduce(Rational.ZERO, Scalar::plus)
              .equals(Rational.ONE))
        throw new InputException(place, "probabilities must be positive, and sum to 1");
    }
    names.branches =
        (names.branches.isEmpty() ? List.of(names.branch) : names.branches)
            .stream()
                .flatMap(outer -> values.stream().map(i -> new Scope(outer, index, i)))
                .toList();
    names.unrolled = true;
    return new Statement.Random(index.text(), values.get(0), chances);
  }

  /** One statement in every branch, or just once if it is the same in all. */
  private List<Statement> inEachBranch() {
    Scope outer = names.branch;
    int start = tokens.mark();
    List<Statement> copies = new ArrayList<>();
    names.branched = false;
    for (Scope branch : names.branches) {
      tokens.reset(start);
      names.branch = branch;
      List<Statement> read = statement.get();
      copies.addAll(read);
      // What is chosen anew after the random choice may depend on it.
      if (!names.branched
          && read.stream()
              .flatMap(s -> s.expressions().stream())
              .noneMatch(BlockParser::choosesOutsideMean)) break;
    }
    names.branch = outer;
    return copies;
  }

  /**
   * The next states, and the step's names for use after it, each as a choice among the branches.
   */
  private List<Statement> gather() {
    List<Statement> gathered = new ArrayList<>();
    for (String name : names.branches.get(0).updates.keySet()) {
      Expr state = requireNonNull(names.values.get(name));
      if (!names.branches.stream().allMatch(branch -> branch.updates.containsKey(name)))
        throw new InputException(state.position(), "`" + name + "` is not updated in every branch");
      if (!names.updated.add(name))
        throw new InputException(state.position(), "`" + name + "` is updated twice");
      gathered.add(
          new Statement.Update(
              state,
              BranchParser.choice(
                  names.branches.stream()
                      .map(branch -> requireNonNull(branch.updates.get(name)))
                      .toList(),
                  names)));
    }
    for (String name : names.branches.get(0).aliases.keySet()) {
      List<Expr> values =
          names.branches.stream()
              .map(branch -> names.values.get(branch.aliases.get(name)))
              .filter(Objects::nonNull)
              .toList();
      if (values.size() < names.branches.size()
          || values.stream()
              .anyMatch(
                  value -> value.type().isNumber() || !value.type().equals(values.get(0).type())))
        continue;
      Expr choice = BranchParser.choice(values, names);
      gathered.add(
          new Statement.Define(
              names.declare(
                  Expr.of(Op.DEFINED, choice.type(), choice.position()).name(name).build(choice))));
    }
    return gathered;
  }

  private static boolean choosesOutsideMean(Expr e) {
    return switch (e.op()) {
      case SUBGRADIENT, APPLY, PROX, ARGMIN -> true;
      case DEFINED, EXPECT -> false;
      default -> e.args().stream().anyMatch(BlockParser::choosesOutsideMean);
    };
  }
}
