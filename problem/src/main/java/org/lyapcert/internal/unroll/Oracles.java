package org.lyapcert.internal.unroll;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.classes.Rule;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.symbolic.Work;

/** Takes samples of the oracles of one run, so that equal questions get equal answers. */
public final class Oracles {
  private record Question(String oracle, Tuple point) {}

  private final Problem problem;
  private final Ledger ledger;
  private final Map<Question, Form> values = new HashMap<>();
  private final Map<Question, Tuple> gradients = new HashMap<>();
  private final Map<Question, List<Call>> taken = new HashMap<>();
  private int indexed;
  private final Map<String, Set<Vec>> inputs = new HashMap<>();
  final Map<String, List<Rule>> rules = new HashMap<>();
  final Map<String, Call> minimizers = new HashMap<>();

  Oracles(Problem problem, Ledger ledger) {
    this.problem = problem;
    this.ledger = ledger;
  }

  public List<Rule> rules(Oracle oracle) {
    return rules.getOrDefault(oracle.name(), List.of());
  }

  /** The call at the first minimizer or zero that names the oracle. */
  public @Nullable Call minimizer(Oracle oracle) {
    return minimizers.get(oracle.name());
  }

  /** The vectors to which the run applies a linear map, or its adjoint. */
  public List<Vec> inputs(Oracle map, boolean adjoint) {
    return List.copyOf(inputs.getOrDefault(letter(map, adjoint), Set.of()));
  }

  /** The calls of an oracle at one point. */
  List<Call> at(String oracle, Tuple point) {
    if (indexed < ledger.calls.size()) {
      ledger.calls.values().stream()
          .skip(indexed)
          .forEach(
              call ->
                  taken
                      .computeIfAbsent(
                          new Question(call.oracle().name(), call.sample().point()),
                          key -> new ArrayList<>())
                      .add(call));
      indexed = ledger.calls.size();
    }
    return taken.getOrDefault(new Question(oracle, point), List.of());
  }

  /** A function's value, which is one unknown for each point. */
  Form value(Oracle oracle, Tuple point, Ref ref) {
    if (oracle.kind() != OracleKind.FUNCTION) return Form.ZERO;
    return values.computeIfAbsent(
        new Question(oracle.name(), point), question -> Form.unknown(ref.toString()));
  }

  /** Samples an oracle. Two gradients at one point are equal; two subgradients need not be. */
  Call sample(Expr expr, Ref ref, Tuple point) {
    Oracle oracle = problem.oracle(expr.name());
    Tuple output;
    if (oracle.is(Trait.SINGLE_VALUED) || expr.op() == Op.GRADIENT) {
      output =
          gradients.computeIfAbsent(
              new Question(oracle.name(), point), question -> unknown(oracle, ref));
    } else {
      output =
          expr.op() == Op.VALUE && !oracle.is(Trait.CONVEX) ? Tuple.of() : unknown(oracle, ref);
    }
    return record(expr, ref, point, output);
  }

  /** Records a sample whose output is known. For a single-valued oracle the point must be new. */
  Call record(Expr expr, Ref ref, Tuple point, Tuple output) {
    Oracle oracle = problem.oracle(expr.name());
    if (oracle.is(Trait.SINGLE_VALUED))
      gradients.putIfAbsent(new Question(oracle.name(), point), output);
    Call call = new Call(ref, oracle, expr, new Sample(point, output, value(oracle, point, ref)));
    ledger.calls.put(ref, call);
    ledger.origins.put(ref, expr);
    if (oracle.kind() == OracleKind.FUNCTION) ledger.forms.put(ref, call.sample().value());
    point.blocks().forEach(Work::keep);
    int blocks = point.blocks().size();
    for (int i = 0; i < blocks; i++) {
      ledger.vectors.put(ref.part("at").block(i, blocks), point.blocks().get(i));
      if (!output.blocks().isEmpty())
        ledger.vectors.put(ref.block(i, blocks), output.blocks().get(i));
    }
    return call;
  }

  private static Tuple unknown(Oracle oracle, Ref ref) {
    List<String> spaces = oracle.domain();
    return new Tuple(
        IntStream.range(0, spaces.size())
            .mapToObj(i -> Vec.of(new Atom(ref.block(i, spaces.size()).toString(), spaces.get(i))))
            .toList());
  }

  /** Applies a linear map as the problem does, and notes the input for the search. */
  Vec apply(Oracle map, boolean adjoint, Vec input) {
    if (!input.isZero())
      inputs.computeIfAbsent(letter(map, adjoint), key -> new LinkedHashSet<>()).add(input);
    return image(map, adjoint, input);
  }

  /** The image of any vector, atom by atom, so that linearity holds by construction. */
  public static Vec image(Oracle map, boolean adjoint, Vec input) {
    String from = adjoint ? map.codomain() : map.domain().get(0);
    String to = adjoint ? map.domain().get(0) : map.codomain();
    Vec image =
        input.expand(
            atom -> {
              if (!atom.space().equals(from))
                throw new UnknownNameException(
                    "`" + atom + "` is not in the domain of `" + letter(map, adjoint) + "`");
              return Vec.of(atom.image(letter(map, adjoint), to));
            });
    return adjoint && map.is(Trait.SKEW) ? image.negate() : image;
  }

  private static String letter(Oracle map, boolean adjoint) {
    return adjoint && !map.is(Trait.SYMMETRIC) && !map.is(Trait.SKEW)
        ? map.name() + "'"
        : map.name();
  }
}
