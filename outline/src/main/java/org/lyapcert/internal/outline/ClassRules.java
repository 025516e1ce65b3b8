package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;
import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.plus;
import static org.lyapcert.internal.outline.Terms.subtract;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.lyapcert.internal.classes.Law;
import org.lyapcert.internal.classes.OracleClass;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.classes.Rule.Scope;
import org.lyapcert.internal.classes.Template;
import org.lyapcert.internal.classes.Template.Kind;
import org.lyapcert.internal.outline.Hypotheses.Instance;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Ref;

/**
 * A class's rule as an instance of the library's lemma for it. The lemma concludes the rule, in the
 * shape in which the class writes it, and is named after it: {@code smooth_convex_rule}, {@code
 * norm_adjoint}.
 *
 * <p>Its explicit arguments are the points that no premise fixes. Its premises are, in order: for a
 * differentiable function or a linear map, that structure; the class; the conditions on the
 * constants, if members are defined everywhere; that the constants are equal, if the rule needs it;
 * and for a set-valued class, that each output is one, and that each other point is in the domain.
 */
public final class ClassRules {
  private final Context context;
  private final Oracle oracle;
  private final OracleClass of;
  private final Law law;
  private final Instance member;
  private final Term f;

  ClassRules(Context context, Oracle oracle, String rule) {
    this.context = context;
    this.oracle = oracle;
    Oracle.Membership membership = membership(oracle, rule).orElseThrow();
    of = membership.of();
    law = law(of, rule).orElseThrow();
    member =
        context
            .setting
            .hypotheses()
            .membership(oracle, requireNonNull(Hypotheses.predicate(membership)));
    f = context.setting.words().function(oracle);
  }

  /** The class of an oracle that has a rule. */
  public static Optional<Oracle.Membership> membership(Oracle oracle, String rule) {
    return oracle.classes().stream().filter(c -> law(c.of(), rule).isPresent()).findFirst();
  }

  public static Optional<Law> law(OracleClass of, String rule) {
    return of.laws().stream().filter(law -> law.name().equals(rule)).findFirst();
  }

  /** A template in its own shape, given a term for each CONSTANT, POINT, OUTPUT and VALUE. */
  public static Term term(Template t, Function<Template, Term> leaves) {
    List<Term> args = t.args().stream().map(arg -> term(arg, leaves)).toList();
    return switch (t.kind()) {
      case NUMBER -> Terms.number(t.index());
      case CONSTANT, POINT, OUTPUT, VALUE -> leaves.apply(t);
      case ADD -> plus(args.get(0), args.get(1));
      case SUBTRACT -> subtract(args.get(0), args.get(1));
      case NEGATE -> Terms.negate(args.get(0));
      case MULTIPLY -> multiply(args.get(0), args.get(1));
      case DIVIDE -> Terms.over(args.get(0), args.get(1));
      case SQUARE -> Terms.power(args.get(0), 2);
      case INNER -> Terms.inner(args.get(0), args.get(1));
      case AT_MOST -> Terms.atMost(args.get(0), args.get(1));
      case EQUAL -> Terms.equal(args.get(0), args.get(1));
    };
  }

  /** A rule about one call. */
  Instance at(Ref ref) {
    return about(List.of(ref));
  }

  /** A rule about two calls. */
  Instance between(Ref i, Ref j) {
    return about(List.of(i, j));
  }

  private Instance about(List<Ref> calls) {
    Samples samples = context.samples;
    List<Term> points = calls.stream().map(samples::point).toList();
    if (of.traits().contains(Trait.SINGLE_VALUED)) {
      return new Instance(
          claim(points, i -> derived(points.get(i))),
          apply(law.scope() == Scope.MINIMIZER ? points.subList(0, 1) : points, List.of()));
    }
    Term claim = claim(points, i -> samples.output(calls.get(i)));
    List<Term> free = new ArrayList<>();
    List<Proof> premises = new ArrayList<>();
    for (int i = 0; i < calls.size(); i++) {
      if (law.template().reads(Kind.OUTPUT, i)) premises.add(samples.member(calls.get(i)));
    }
    for (int i = 0; i < calls.size(); i++) {
      if (law.template().reads(Kind.OUTPUT, i)) continue;
      free.add(points.get(i));
      premises.add(samples.finite(calls.get(i)));
    }
    return new Instance(
        claim,
        law.text().equals(Law.TANGENT)
            ? Lemma.CONVEX_RULE.at(free, premises.toArray(Proof[]::new))
            : apply(free, premises));
  }

  /** A quadratic's matrix on one combination of the differences from the first call. */
  Instance along(List<Ref> calls, Map<Integer, Scalar> combination) {
    Term y = context.samples.point(calls.get(0));
    Term z = y;
    Term g = derived(y);
    Proof proof = Lemma.SAME.at(g);
    for (Map.Entry<Integer, Scalar> entry : combination.entrySet()) {
      Term c = context.coefficient(entry.getValue());
      Term x = context.samples.point(calls.get(entry.getKey() + 1));
      z = plus(z, multiply(c, subtract(x, y)));
      g = plus(g, multiply(c, subtract(derived(x), derived(y))));
      proof =
          lemma(of.name() + ".step")
              .at(
                  List.of(c, x, y),
                  context.setting.hypotheses().structure(oracle),
                  member.proof(),
                  proof);
    }
    return new Instance(
        claim(List.of(z, y), List.of(g, derived(y))::get), apply(List.of(y), List.of(proof)));
  }

  /** A linear map's matrix on one combination of its inputs. */
  Instance on(Vec input) {
    Term map = law.scope() == Scope.BACKWARD ? context.setting.words().derived(oracle) : f;
    Term x = context.vector(input, map.sort().part(0));
    return new Instance(
        claim(List.of(x, x), i -> Terms.apply(map, x)), apply(List.of(x), List.of()));
  }

  private Term claim(List<Term> points, IntFunction<Term> outputs) {
    return term(
        law.template(),
        leaf ->
            switch (leaf.kind()) {
              case CONSTANT -> member.claim().arg(leaf.index());
              case POINT -> points.get(leaf.index());
              case OUTPUT -> outputs.apply(leaf.index());
              default -> Terms.apply(f, points.get(leaf.index()));
            });
  }

  private Term derived(Term x) {
    return Terms.apply(context.setting.words().derived(oracle), x);
  }

  private Proof apply(List<Term> points, List<Proof> more) {
    boolean structured =
        of.kind() == OracleKind.LINEAR || of.traits().contains(Trait.SINGLE_VALUED);
    List<Proof> premises = new ArrayList<>();
    if (structured && of.kind() != OracleKind.OPERATOR)
      premises.add(context.setting.hypotheses().structure(oracle));
    premises.add(member.proof());
    if (structured || of.traits().contains(Trait.FINITE))
      premises.addAll(conditions(context, of, member));
    if (law.isDegenerate())
      premises.add(context.algebra.equal(member.claim().arg(0), member.claim().arg(1)));
    premises.addAll(more);
    return lemma(law.name()).at(points, premises.toArray(Proof[]::new));
  }

  /** That a function is convex, by the first of its set-valued classes that says so. */
  static Proof convex(Context context, Oracle oracle) {
    for (Oracle.Membership membership : oracle.classes()) {
      OracleClass of = membership.of();
      if (!isRoughConvex(of)) continue;
      Predicate predicate = requireNonNull(Hypotheses.predicate(membership));
      Instance member = context.setting.hypotheses().membership(oracle, predicate);
      if (predicate == Predicate.CONVEX) return member.proof();
      List<Proof> premises = new ArrayList<>(List.of(member.proof()));
      premises.addAll(conditions(context, of, member));
      return lemma(of.name() + ".convex").of(premises.toArray(Proof[]::new));
    }
    throw new NotExportable("no class of `" + oracle.name() + "` is known to be convex");
  }

  /** That a class's constants make sense. */
  private static List<Proof> conditions(Context context, OracleClass of, Instance member) {
    Domain domain = of.domain();
    if (domain == Domain.ANY) return List.of();
    Term low = member.claim().arg(0);
    Term high = member.claim().arg(of.constants().size() - 1);
    boolean interval = domain == Domain.INTERVAL;
    List<Proof> proofs = new ArrayList<>();
    if (interval || domain == Domain.NONNEGATIVE) proofs.add(context.signs.of(low, false));
    if (interval || domain == Domain.ORDERED)
      proofs.add(context.signs.of(subtract(high, low), false));
    if (interval || domain == Domain.POSITIVE) proofs.add(context.signs.of(high, true));
    return proofs;
  }

  private static Lemma lemma(String rule) {
    return Lemma.valueOf(lemmaName(rule).toUpperCase(Locale.ROOT));
  }

  private static String lemmaName(String rule) {
    return identifier(rule.contains(".") ? rule : rule + ".rule");
  }

  /** A class's or rule's name in lower case, with underscores. */
  static String identifier(String name) {
    return name.replaceAll("\\.|(?<=[a-z])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
  }

  /** The lemmas that each library proves for a class, with what they conclude. */
  static Map<String, String> lemmas(OracleClass of) {
    Map<String, String> lemmas = new LinkedHashMap<>();
    for (Law law : of.laws()) {
      if (!law.text().equals(Law.TANGENT)) lemmas.put(lemmaName(law.name()), law.text());
      if (law.scope() == Scope.ALL)
        lemmas.put(
            lemmaName(of.name() + ".step"),
            "c x y: structure -> class -> f' z = g -> f' (z + c (x - y)) = g + c (f' x - f' y)");
    }
    if (isRoughConvex(of) && !predicate(of).equals("IsConvex"))
      lemmas.put(lemmaName(of.name() + ".convex"), ": class -> conditions -> IsConvex D f");
    return lemmas;
  }

  private static boolean isRoughConvex(OracleClass of) {
    return of.kind() == OracleKind.FUNCTION
        && of.traits().contains(Trait.CONVEX)
        && !of.traits().contains(Trait.SINGLE_VALUED);
  }

  /** The libraries' name for a class. One that only measures a map is something that it has. */
  static String predicate(OracleClass of) {
    return (of.kind() == OracleKind.LINEAR && of.traits().isEmpty() ? "Has" : "Is") + of.name();
  }

  /** The oracle, as a class's predicate takes it. */
  static List<Term> arguments(Vocabulary words, Oracle oracle, OracleClass of) {
    Term f = words.function(oracle);
    boolean single = of.traits().contains(Trait.SINGLE_VALUED);
    if (of.kind() == OracleKind.OPERATOR) return List.of(single ? f : words.relation(oracle));
    if (single || of.kind() == OracleKind.LINEAR) return List.of(f, words.derived(oracle));
    return of.traits().contains(Trait.FINITE) ? List.of(f) : List.of(words.domain(oracle), f);
  }
}
