package org.lyapcert.internal.outline;

import static org.lyapcert.internal.outline.Terms.equal;
import static org.lyapcert.internal.outline.Terms.forall;
import static org.lyapcert.internal.outline.Terms.holds;
import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.shift;
import static org.lyapcert.internal.outline.Terms.sign;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.outline.Hypotheses.Instance;
import org.lyapcert.internal.outline.Outline.Hypothesis.Role;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;

/** Turns each statement of a problem into the hypotheses that say the same. */
final class Statements {
  private final Problem problem;
  private final Sites sites;
  private final Vocabulary words;
  private final Translator text;
  private final Hypotheses hypotheses;
  private final Map<String, Expr> recurrences;

  Statements(
      Problem problem, Sites sites, Vocabulary words, Translator text, Hypotheses hypotheses) {
    this.problem = problem;
    this.sites = sites;
    this.words = words;
    this.text = text;
    this.hypotheses = hypotheses;
    recurrences = problem.recurrences();
  }

  void stateAll() {
    if (words.isNoisy()) hypotheses.mean();
    sites.statements().forEach(this::state);
    Goal goal = problem.goal();
    Stream.of(goal.measure(), goal.limit())
        .filter(Objects::nonNull)
        .forEach(side -> choices(side, shift(Terms.K, goal.from())));
    Expr potential = problem.potential();
    if (potential != null) potential.parts().forEach(this::helpers);
  }

  private void state(Statement statement) {
    if (statement instanceof Statement.Introduce s) {
      s.expressions().forEach(constant -> choices(constant, Terms.K));
      classes(s.oracle());
    } else if (statement instanceof Statement.Define s) {
      Expr value = s.name().arg(0);
      choices(value, Terms.K);
      if (!value.isList() && !Vocabulary.isImplicit(value) && text.foresight(value) == 0)
        hypotheses.define(
            words.variable(s.name()),
            s.name().name(),
            text.meanIf(Means.hasMean(value), value, Terms.K));
    } else if (statement instanceof Statement.Start s) {
      choices(s.value(), Terms.natural(0));
      hypotheses.start(
          words.variable(s.name()), s.name().name(), text.term(s.value(), Terms.natural(0)));
    } else if (statement instanceof Statement.Update s) {
      choices(s.value(), Terms.K);
      Term state = words.variable(s.name());
      if (words.isBranching() && !s.name().type().isNumber())
        carry(state, branch -> branch.term(s.value(), Terms.K));
      else if (!Vocabulary.isImplicit(s.value())) {
        Term claim = equal(Moments.at(state, shift(Terms.K, 1)), text.term(s.value(), Terms.K));
        Function<Term, Instance> update =
            hypotheses.state(Role.UPDATE, s.name().name(), state.name() + "_next", claim);
        hypotheses.update(state, next -> update.apply(Moments.before(next)));
      }
    } else if (!(statement instanceof Statement.Declare || statement instanceof Statement.Random)) {
      statement.expressions().forEach(expr -> choices(expr, Terms.K));
      assume(statement);
    }
  }

  /** Gives a variable its next value on each branch. */
  private void carry(Term variable, Function<Translator, Term> value) {
    List<Function<Term, Instance>> branches = new ArrayList<>();
    for (int i = 1; i <= text.means.chances().size(); i++) {
      Term claim =
          equal(
              Moments.at(variable, Moments.after(Terms.K, i)),
              value.apply(text.along(List.of(i - 1))));
      branches.add(
          hypotheses.state(Role.UPDATE, variable.name(), variable.name() + "_next_" + i, claim));
    }
    hypotheses.update(
        variable, next -> branches.get(Moments.branch(next) - 1).apply(Moments.before(next)));
  }

  private void assume(Statement statement) {
    Term k = Terms.K;
    if (statement instanceof Statement.Solution s) {
      List<Term> terms = new ArrayList<>();
      for (int i = 0; i < s.calls().size(); i++)
        terms.add(Terms.times(text.term(s.weights().get(i), k), text.output(s.calls().get(i), k)));
      Sort space = terms.get(0).sort();
      String point = s.point().name();
      hypotheses.assume(
          Role.SOLUTION,
          point,
          point + "_optimal",
          equal(Terms.add(terms, space), Terms.zero(space)));
    } else if (statement instanceof Statement.Relation s) {
      Term claim = text.relation(s);
      assumed(s.isCondition() ? Role.RANGE : Role.ASSUMPTION, s.label(), claim);
      for (int side = 0; side < 2; side++) {
        Expr next = s.expressions().get(side);
        if (next.op() == Op.NEXT
            && s.expressions().get(1 - side).equals(recurrences.get(next.arg(0).name())))
          recur(words.variable(next.arg(0)), s.label(), side == 1);
      }
    } else if (statement instanceof Statement.Element s) {
      Expr call = Sites.call(s);
      assumed(
          Role.ASSUMPTION,
          s.label(),
          text.isDetermined(call)
              ? equal(text.term(s.element(), k), text.term(s.call(), k))
              : hypotheses.member(call, call.equals(s.call()) ? k : Terms.natural(0)));
    } else if (statement instanceof Statement.Universal s) {
      assumed(Role.ASSUMPTION, s.label(), new AtAllPoints(problem, words, text, s).claim());
    } else if (statement instanceof Statement.Finite s) {
      if (!words.domain(text.oracle(s.call())).is(Kind.EVERYWHERE)) hypotheses.finite(s.call(), k);
    } else if (statement instanceof Statement.Matrix s) {
      assumed(Role.ASSUMPTION, s.label(), semidefinite(s.rows()));
    }
  }

  /** Lets a condition give a sequence its next value. */
  private void recur(Term sequence, String label, boolean flipped) {
    hypotheses.update(
        sequence,
        next -> {
          Instance rule = hypotheses.assumption(label, Moments.before(next));
          return flipped
              ? new Instance(
                  equal(rule.claim().arg(1), rule.claim().arg(0)), Lemma.FLIP.of(rule.proof()))
              : rule;
        });
  }

  private void assumed(Role role, String label, Term claim) {
    String wish = label.replace("assume", role == Role.RANGE ? "range" : "assumed");
    hypotheses.assume(role, label, wish, claim);
  }

  private Term semidefinite(List<List<Expr>> rows) {
    List<Term> c =
        IntStream.rangeClosed(1, rows.size())
            .mapToObj(i -> words.binder("c" + i, Sort.REAL))
            .toList();
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < c.size(); i++) {
      for (int j = 0; j < c.size(); j++)
        terms.add(multiply(multiply(c.get(i), c.get(j)), text.term(rows.get(i).get(j), Terms.K)));
    }
    Term claim = sign(Terms.add(terms, Sort.REAL), false);
    for (int i = c.size() - 1; i >= 0; i--) claim = forall(c.get(i), claim);
    return claim;
  }

  private void classes(Oracle oracle) {
    Term f = words.function(oracle);
    boolean linear = oracle.kind() == OracleKind.LINEAR;
    if (linear || (oracle.kind() == OracleKind.FUNCTION && oracle.is(Trait.SINGLE_VALUED))) {
      hypotheses.assume(
          Role.CLASS,
          oracle.name(),
          f.name() + (linear ? "_linear" : "_gradient"),
          holds(linear ? Predicate.LINEAR : Predicate.GRADIENT, f, words.derived(oracle)));
    }
    for (Oracle.Membership membership : oracle.classes()) {
      Predicate predicate = Hypotheses.predicate(membership);
      if (predicate == null) continue;
      List<Term> args = new ArrayList<>(text.terms(membership.constants(), Terms.K));
      args.addAll(ClassRules.arguments(words, oracle, membership.of()));
      if (membership.of().traits().contains(Trait.ANCHORED)) args.add(anchor(oracle));
      hypotheses.assumeClass(
          oracle,
          f.name() + "_" + ClassRules.identifier(membership.of().name()),
          holds(predicate, args.toArray(Term[]::new)));
    }
  }

  private Term anchor(Oracle oracle) {
    return problem.all(Statement.Solution.class).stream()
        .filter(s -> s.calls().stream().anyMatch(call -> call.name().equals(oracle.name())))
        .map(s -> words.variable(s.point()))
        .findFirst()
        .orElseThrow();
  }

  /** States what each choice in an expression satisfies. */
  private void choices(Expr expr, Term step) {
    if (expr.op() == Op.DEFINED || expr.op() == Op.APPROX) return;
    helpers(expr);
    Term inside =
        expr.op() == Op.AT ? Terms.natural(expr.index()) : expr.op() == Op.SUM ? Terms.K : step;
    Term ahead = expr.op() == Op.NEXT ? shift(inside, 1) : inside;
    expr.args().forEach(arg -> choices(arg, ahead));
    boolean chosen =
        switch (expr.op()) {
          case PROX, ARGMIN -> true;
          case GRADIENT, SUBGRADIENT, APPLY ->
              !text.oracle(expr).is(Trait.SINGLE_VALUED)
                  && text.oracle(expr).is(Trait.CONVEX)
                  && sites.implicit(expr) == null
                  && sites.element(expr) == null;
          default -> false;
        };
    if (chosen && !expr.uses(Expr.Use.VARIABLE)) hypotheses.choice(expr, step);
  }

  /** States the meaning of the variable that stands for an expression, if one does. */
  private void helpers(Expr expr) {
    hypotheses.schedules.state(expr);
    if (!text.isCarried(expr)) return;
    Term total = words.total(expr);
    Term now = Moments.at(total, Terms.K);
    hypotheses.start(total, expr.label(), Terms.zero(now.sort()));
    carry(total, branch -> Terms.plus(now, branch.term(expr.arg(0), Terms.K)));
  }
}
