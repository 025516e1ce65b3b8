package org.lyapcert.internal.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.lyapcert.internal.classes.Law;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.classes.Rule;
import org.lyapcert.internal.classes.Template;
import org.lyapcert.internal.classes.Template.Kind;
import org.lyapcert.internal.outline.ClassRules;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Call;

/**
 * The rules of classes, and the assumptions at all points, that a proof uses, each stated once and
 * given a name.
 */
final class Inequalities {
  private record Key(Oracle oracle, String rule) {}

  private record Named(Oracle oracle, Law law, List<Expr> constants, Formula name) {
    boolean takesOutput(int sample) {
      return !oracle.is(Trait.SINGLE_VALUED) && law.template().reads(Kind.OUTPUT, sample);
    }
  }

  private final Expressions text;
  private final Map<Key, Named> named = new LinkedHashMap<>();
  private final Map<Statement.Universal, String> assumed = new LinkedHashMap<>();
  private List<Formula> points = List.of();
  private List<Formula> outputs = List.of();

  Inequalities(Expressions text) {
    this.text = text;
  }

  /** Whether a rule is one of an oracle's classes, or that of every linear map. */
  static boolean has(Oracle oracle, String rule) {
    return rule.equals(Law.ADJOINT.name()) || ClassRules.membership(oracle, rule).isPresent();
  }

  private Named find(Oracle oracle, String rule) {
    return named.computeIfAbsent(
        new Key(oracle, rule),
        key -> {
          Optional<Oracle.Membership> membership = ClassRules.membership(oracle, rule);
          Law law = membership.flatMap(m -> ClassRules.law(m.of(), rule)).orElse(Law.ADJOINT);
          String letter = law.template().kind() == Kind.EQUAL ? "Z" : "Q";
          return new Named(
              oracle,
              law,
              membership.map(Oracle.Membership::constants).orElse(List.of()),
              text.letters.of(
                  text.problem.oracles().size() == 1
                      ? text.letters.fresh(letter)
                      : text.letters.numbered(letter)));
        });
  }

  /** A rule at some calls. It takes a point, and the output there unless the point fixes it. */
  Formula between(String rule, List<Call> calls, Quantities quantities) {
    Named used = find(calls.get(0).oracle(), rule);
    List<Formula> arguments = new ArrayList<>();
    for (int i = 0; i < (used.law.scope() == Rule.Scope.MINIMIZER ? 1 : calls.size()); i++) {
      arguments.add(point(calls.get(i), quantities));
      if (used.takesOutput(i)) arguments.add(quantities.output(calls.get(i), 0));
    }
    return used.name.at(arguments);
  }

  static Formula point(Call call, Quantities quantities) {
    List<Formula> blocks = quantities.point(call);
    return blocks.size() == 1 ? blocks.get(0) : Formula.list(blocks).bracketed();
  }

  /** A rule of a linear map, or of a quadratic, at some vectors. */
  Formula on(Oracle oracle, String rule, List<Formula> vectors) {
    return find(oracle, rule).name.at(vectors);
  }

  /** The right side less the left of an assumption at all points, at some of them. */
  Formula assumed(Statement.Universal universal, Time time, List<Formula> at) {
    String name = assumed.computeIfAbsent(universal, key -> text.letters.fresh("H"));
    return (universal.body().moves() ? text.letters.of(name, time.index()) : text.letters.of(name))
        .at(at);
  }

  private void stateAssumed(Page page, Statement.Universal universal) {
    Statement.Relation body = universal.body();
    Formula excess = text.of(body.right(), text.now).minus(text.of(body.left(), text.now));
    page.item(
        Prose.of(
            assumed(universal, text.now, text.all(universal.variables(), text.now))
                .is(Sign.EQUAL, excess)
                .is(body.symbol().equals("==") ? Sign.EQUAL : Sign.AT_LEAST, Formula.ZERO),
            Premises.quantifier(text, universal),
            ", by hypothesis."));
  }

  /** States the rules that have been used. */
  void state(Page page) {
    points = text.letters.variables("uvyzabpq");
    outputs = text.letters.variables("rsghcd");
    List.copyOf(assumed.keySet()).forEach(universal -> stateAssumed(page, universal));
    for (Named rule : named.values()) {
      Rule.Scope scope = rule.law.scope();
      boolean two =
          Set.of(Rule.Scope.PAIRS, Rule.Scope.ORDERED_PAIRS, Rule.Scope.ACROSS).contains(scope);
      List<Formula> arguments = new ArrayList<>();
      List<Formula> where = new ArrayList<>();
      for (int i = 0; i < (two ? 2 : 1); i++) {
        arguments.add(point(rule, i));
        Formula f = text.letters.of(rule.oracle.name());
        if (rule.oracle.kind() == OracleKind.LINEAR || rule.oracle.is(Trait.SINGLE_VALUED))
          continue;
        if (rule.takesOutput(i)) {
          arguments.add(output(rule, i));
          Formula map =
              rule.oracle.kind() == OracleKind.FUNCTION ? Formula.of(Sign.SUBDIFFERENTIAL, f) : f;
          where.add(output(rule, i).is(Sign.IN, map.at(point(rule, i))));
        } else if (!rule.oracle.is(Trait.FINITE)) {
          where.add(point(rule, i).is(Sign.IN, Formula.of(Sign.DOMAIN, f)));
        }
      }
      Template template = rule.law.template();
      Formula form = formula(rule, template.arg(1)).minus(formula(rule, template.arg(0)));
      Formula left = rule.name.at(arguments).is(Sign.EQUAL, form);
      page.item(
          Prose.of(
              left.is(template.kind() == Kind.EQUAL ? Sign.EQUAL : Sign.AT_LEAST, Formula.ZERO),
              where.isEmpty()
                  ? Prose.of(" for all ", Formula.list(arguments))
                  : Prose.of(" whenever ", Prose.and(where)),
              ", by the class of ",
              text.letters.of(rule.oracle.name()),
              "."));
    }
  }

  private Formula point(Named rule, int sample) {
    return switch (rule.law.scope()) {
      case ALL -> sample == 0 ? points.get(0) : Formula.ZERO;
      case FORWARD, BACKWARD -> points.get(0);
      case MINIMIZER -> sample == 0 ? points.get(0) : minimizer(rule.oracle);
      default -> points.get(sample);
    };
  }

  private Formula minimizer(Oracle oracle) {
    return text.problem.all(Statement.Solution.class).stream()
        .filter(s -> s.calls().stream().anyMatch(call -> call.name().equals(oracle.name())))
        .map(s -> text.of(s.point(), text.now))
        .findFirst()
        .orElseThrow();
  }

  private Formula output(Named rule, int sample) {
    Formula f = text.letters.of(rule.oracle.name());
    Formula point = point(rule, sample);
    if (rule.law.scope() == Rule.Scope.ALL) return Formula.of(Sign.HESSIAN, f).times(point);
    if (rule.oracle.kind() == OracleKind.LINEAR)
      return (sample == 0 ? f : Formula.of(Sign.ADJOINT, f)).at(point);
    return rule.oracle.is(Trait.SINGLE_VALUED)
        ? text.derivative(rule.oracle, -1).at(point)
        : outputs.get(sample);
  }

  private Formula formula(Named rule, Template t) {
    if (t.isCoefficient()) return coefficient(rule, t);
    List<Formula> args = t.args().stream().map(arg -> formula(rule, arg)).toList();
    return switch (t.kind()) {
      case POINT -> point(rule, t.index());
      case OUTPUT -> output(rule, t.index());
      case VALUE -> text.letters.of(rule.oracle.name()).at(point(rule, t.index()));
      case ADD -> args.get(0).plus(args.get(1));
      case SUBTRACT -> args.get(0).minus(args.get(1));
      case MULTIPLY -> args.get(0).times(args.get(1));
      default -> args.get(0).dot(args.get(1));
    };
  }

  /** A coefficient worked out as far as the constants' names allow: 4*L, and not 2*(L - (-L)). */
  private Formula coefficient(Named rule, Template t) {
    List<Formula> opaque = new ArrayList<>();
    Scalar value = t.value(rule.constants.stream().map(e -> symbolic(e, opaque)).toList());
    return new Coefficients(name -> opaque.get(Integer.parseInt(name.substring(1)))).of(value);
  }

  private Scalar symbolic(Expr e, List<Formula> opaque) {
    Function<Integer, Scalar> arg = i -> symbolic(e.arg(i), opaque);
    return switch (e.op()) {
      case LITERAL -> e.requireConstant();
      case NEGATE -> arg.apply(0).negate();
      case MULTIPLY -> arg.apply(0).times(arg.apply(1));
      case DIVIDE -> arg.apply(0).over(arg.apply(1));
      default -> {
        Formula name = text.of(e, text.now);
        if (!opaque.contains(name)) opaque.add(name);
        yield Scalar.symbol("c" + opaque.indexOf(name));
      }
    };
  }
}
