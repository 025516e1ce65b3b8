package org.lyapcert.internal.statement;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Work;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Combination;
import org.lyapcert.internal.unroll.Lyapunov;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;

/** Names a run's quantities as the problem wrote them: f#2[k+1] is next(grad f(y)). */
public final class Notation {
  private final Run run;
  private final Map<Expr, String> defined = new HashMap<>();

  public Notation(Run run) {
    this.run = run;
    Stream.concat(run.problem().statements().stream(), run.problem().step().stream())
        .forEach(
            statement -> {
              if (statement instanceof Statement.Define define)
                defined.putIfAbsent(define.name().arg(0), define.name().name());
            });
  }

  public String vector(String name) {
    int bracket = name.indexOf('(');
    if (bracket >= 0)
      return name.substring(0, bracket + 1)
          + vector(name.substring(bracket + 1, name.length() - 1))
          + ")";
    Ref ref = Ref.parse(name);
    List<String> parts = List.of(ref.label().split("\\.", -1));
    Call call = run.ledger().calls().get(new Ref(parts.get(0), ref.step()));
    if (call == null) return plain(ref);
    boolean blocks = call.oracle().domain().size() > 1;
    String block = parts.get(parts.size() - 1);
    if (parts.size() > 1 && parts.get(1).equals("at")) {
      String point = arguments(call).get(blocks ? Integer.parseInt(block) - 1 : 0);
      return timed(point.contains(" ") ? "(" + point + ")" : point, ref);
    }
    boolean gradient = call.oracle().is(Trait.SINGLE_VALUED) || call.expr().op() == Op.GRADIENT;
    String word =
        call.oracle().kind() == OracleKind.OPERATOR
            ? ""
            : blocks ? "grad[" + block + "] " : gradient ? "grad " : "subgrad ";
    return timed(word + applied(call), ref);
  }

  public String scalar(String name) {
    Ref ref = Ref.parse(name);
    Goal goal = run.problem().goal();
    if (ref.label().equals(Run.POTENTIAL)) return timed("(" + run.problem().potential() + ")", ref);
    if (ref.label().equals(Run.GOAL))
      return timed(
          "("
              + goal.measure()
              + (goal.kind() == Goal.Kind.CLAIM ? " - (" + goal.limit() + ")" : "")
              + ")",
          ref);
    Call call = run.ledger().calls().get(ref);
    return call == null ? plain(ref) : timed(applied(call), ref);
  }

  private String plain(Ref ref) {
    Expr origin = run.ledger().origins().get(ref);
    return origin == null ? ref.toString() : timed(written(origin), ref);
  }

  private String written(Expr expr) {
    return defined.getOrDefault(expr, expr.op() == Op.ARGMIN ? "(" + expr + ")" : expr.toString());
  }

  private String applied(Call call) {
    return call.oracle().name() + "(" + String.join(", ", arguments(call)) + ")";
  }

  private List<String> arguments(Call call) {
    String label = call.ref().label();
    if (label.contains("@")) {
      // A sample that a `for all` has added is named after its point.
      String source = label.substring(label.indexOf('@') + 1);
      Matcher block = Pattern.compile("(.*#[0-9]+)_([0-9]+)").matcher(source);
      Call other =
          run.ledger()
              .calls()
              .get(new Ref(block.matches() ? block.group(1) : source, call.ref().step()));
      return List.of(
          other == null
              ? source
              : arguments(other).get(block.matches() ? Integer.parseInt(block.group(2)) - 1 : 0));
    }
    String point =
        run.ledger().implicits().values().stream()
            .filter(step -> step.calls().containsKey(call.ref()))
            .map(step -> written(step.expr()))
            .findFirst()
            .orElse("");
    return call.expr().args().stream()
        .map(arg -> arg.op() == Op.BOUND ? point : arg.toString())
        .toList();
  }

  private static String timed(String text, Ref ref) {
    Step step = ref.step();
    if (step == null) return text;
    if (!step.path().isEmpty())
      return "("
          + timed(text, new Ref(ref.label(), step.alone()))
          + " in the branch "
          + step.path().stream().map(String::valueOf).collect(Collectors.joining(":"))
          + ")";
    if (!step.relative())
      return step.offset() == 0 ? "initial(" + text + ")" : "at(" + step + ", " + text + ")";
    return step.offset() < 0
        ? "at(" + step + ", " + text + ")"
        : "next(".repeat(step.offset()) + text + ")".repeat(step.offset());
  }

  /**
   * A text with each symbol that stands for a power, a root or a sum replaced by what it stands
   * for.
   */
  public String coefficients(String text) {
    String named = text;
    Work.spend(run.ledger().numbers().size() * (8L + text.length() / 8));
    for (Ref ref : run.ledger().numbers().keySet()) {
      Expr origin = run.ledger().origins().get(ref);
      if (origin != null && (ref.step() != null || origin.op() == Op.SQRT))
        named =
            named.replaceAll(
                "(?<![\\p{L}\\p{N}_])" + Pattern.quote(ref.toString()) + "(?![0-9\\[])",
                Matcher.quoteReplacement(
                    timed(origin.op() == Op.POWER ? "(" + origin + ")" : origin.toString(), ref)));
    }
    return named;
  }

  /** The vector, with what is added before what is taken away. */
  public String vector(Combination vector) {
    Map<String, Scalar> terms = new LinkedHashMap<>();
    vector.terms().entrySet().stream()
        .sorted(Comparator.comparing(term -> term.getValue().toString().startsWith("-")))
        .forEach(term -> terms.put(term.getKey(), term.getValue()));
    return coefficients(new Combination(terms).text(this::vector));
  }

  /** The terms of a Lyapunov function, each but the first with its sign. */
  public List<String> terms(Lyapunov lyapunov) {
    List<String> terms = new ArrayList<>();
    for (Lyapunov.Product product : lyapunov.products()) {
      String left = vector(lyapunov.vectors().get(product.left()));
      String text =
          product.left() == product.right()
              ? "|" + left + "|^2"
              : "<" + left + ", " + vector(lyapunov.vectors().get(product.right())) + ">";
      terms.add(Combination.of(text).times(product.weight()).toString());
    }
    for (Difference value : differences(lyapunov.values())) {
      String base = value.base;
      String text =
          base == null ? scalar(value.name) : "(" + scalar(value.name) + " - " + scalar(base) + ")";
      terms.add(Combination.of(text).times(value.weight).toString());
    }
    if (terms.isEmpty()) terms.add("0");
    return IntStream.range(0, terms.size())
        .mapToObj(
            i -> {
              String term = coefficients(terms.get(i));
              return i == 0 ? term : term.startsWith("-") ? "- " + term.substring(1) : "+ " + term;
            })
        .toList();
  }

  /** A weight times a scalar, less a base if there is one. */
  public record Difference(Scalar weight, String name, @Nullable String base) {}

  /**
   * The same sum, with a function's values measured from a fixed one where their weights cancel.
   */
  public List<Difference> differences(Combination values) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    for (String name : values.terms().keySet()) {
      Call call = run.ledger().calls().get(Ref.parse(name));
      groups
          .computeIfAbsent(call == null ? name : call.oracle().name(), key -> new ArrayList<>())
          .add(name);
    }
    List<Difference> terms = new ArrayList<>();
    for (List<String> group : groups.values()) {
      boolean cancels =
          group.stream().map(values::get).reduce(Rational.ZERO, Scalar::plus).isZero();
      String base =
          group.stream()
              .filter(name -> cancels && Ref.parse(name).step() == null)
              .findFirst()
              .orElse(null);
      for (String name : group) {
        if (!name.equals(base)) terms.add(new Difference(values.get(name), name, base));
      }
    }
    return terms;
  }
}
