package org.lyapcert.internal.formula;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.family.Polynomials;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** What the worst case at sample points suggests: its pieces, where each holds, and their join. */
public final class Conjecture {
  private static final List<Rational> RADII =
      List.of(Rational.of(1, 8), Rational.of(1, 64), Rational.of(1, 512));
  private static final List<Rational> CUTS =
      List.of(Rational.ONE, Rational.HALF, Rational.of(2), Rational.of(3, 2), Rational.of(1, 4));
  private static final Comparator<Setting> SIMPLEST_FIRST =
      Comparator.comparingInt(point -> point.toString().length());
  private static final int MAX_PIECES = 6;
  private static final int MAX_FAILURES = 4;

  /** A formula for the part of the range where some conditions hold. */
  public record Part(String formula, List<String> conditions) {}

  private record Question(Setting setting, Precision precision) {}

  private final Region region;
  private final boolean rate;
  private final WorstCase worst;
  private final Map<Setting, Estimate> values = new LinkedHashMap<>();
  private final List<Setting> points = new ArrayList<>();

  private final List<Piece> pieces = new ArrayList<>();
  private int failures;

  public Conjecture(Region region, boolean rate, WorstCase worst) {
    this.region = region;
    this.rate = rate;
    Map<Question, Optional<Estimate>> answers = new HashMap<>();
    this.worst =
        (setting, precision) ->
            answers
                .computeIfAbsent(
                    new Question(setting, precision),
                    question -> Optional.ofNullable(worst.at(setting, precision)))
                .orElse(null);
  }

  /** Takes more points into account, and finds the pieces that they need. */
  public void study(List<Setting> more) {
    points.addAll(more);
    for (Setting point : more) {
      if (failures == MAX_FAILURES && pieces.isEmpty()) return;
      Estimate value = worst.at(point, Precision.DOUBLE_DOUBLE);
      if (value == null) continue;
      values.put(point, value);
      if (failures < MAX_FAILURES
          && pieces.size() < MAX_PIECES
          && piece(point) == null
          && !point.values().containsValue(Rational.ZERO)
          && !findPiece(point, value)) failures++;
    }
  }

  private boolean findPiece(Setting point, Estimate value) {
    for (Rational radius : RADII) {
      Piece found = new PieceSearch(worst, point, radius, pieces).find(rate);
      if (found != null && found.explains(point, value)) return pieces.add(found);
    }
    return false;
  }

  private @Nullable Piece piece(Setting point) {
    Estimate value = values.get(point);
    return pieces.stream()
        .filter(piece -> value != null && piece.explains(point, value))
        .findFirst()
        .orElse(null);
  }

  /** For each piece, the points at which it alone gives the worst case, the simplest first. */
  public List<List<Setting>> pointsByPiece() {
    return pieces.stream()
        .map(
            piece ->
                values.keySet().stream()
                    .filter(
                        point ->
                            pieces.stream()
                                .allMatch(
                                    other ->
                                        other.equals(piece)
                                            == other.explains(
                                                point, requireNonNull(values.get(point)))))
                    .sorted(SIMPLEST_FIRST)
                    .toList())
        .toList();
  }

  /** The points where the worst case is at least a value, the simplest first. */
  public List<Setting> reaching(Rational value) {
    return values.entrySet().stream()
        .filter(
            worst -> worst.getValue().near() + worst.getValue().error() >= Approximation.of(value))
        .map(Map.Entry::getKey)
        .sorted(SIMPLEST_FIRST)
        .toList();
  }

  /** The formula that gives the worst case at every point that has one, if there is such. */
  public @Nullable String whole() {
    if (pieces.isEmpty() || values.keySet().stream().anyMatch(point -> piece(point) == null))
      return null;
    List<Piece> sorted = new ArrayList<>(pieces);
    Spelled spelled = new Spelled(points);
    sorted.sort(Comparator.comparing(piece -> piece.text(spelled).replace("(", "")));
    boolean roots = pieces.stream().allMatch(Piece::root);
    for (boolean direct : roots ? List.of(true, false) : List.of(false)) {
      UnaryOperator<Piece> form = direct ? piece -> piece : Piece::factor;
      Map<Setting, Double> targets = new LinkedHashMap<>();
      values.keySet().forEach(p -> targets.put(p, form.apply(requireNonNull(piece(p))).at(p)));
      Formula joined = new Joining(targets).join(sorted.stream().map(form).distinct().toList());
      if (joined != null) return text(joined, direct, spelled);
    }
    return null;
  }

  private String text(Formula formula, boolean root, Spelled spelled) {
    if (root || !rate) return formula.text(spelled);
    return formula instanceof Piece piece && piece.isRational()
        ? spelled.root(piece.a(), 1)
        : "sqrt(" + formula.text(spelled) + ")";
  }

  /** For each piece, parts of the range where it seems to hold, from the largest down. */
  public List<List<Part>> parts() {
    List<List<Part>> parts = new ArrayList<>();
    for (Piece piece : pieces) {
      List<Setting> own =
          values.keySet().stream()
              .filter(p -> piece.explains(p, requireNonNull(values.get(p))))
              .toList();
      List<Scalar> borders = borders(piece, own);
      List<List<Scalar>> regions = new ArrayList<>(List.of(essential(borders), borders));
      for (Scalar coordinate : region.coordinates()) {
        for (Rational cut : CUTS) {
          Scalar side = Polynomials.numerator(cut.minus(coordinate));
          regions.addAll(List.of(List.of(side), List.of(side.negate())));
        }
      }
      String formula = text(piece, piece.root(), new Spelled(own));
      parts.add(
          regions.stream()
              .filter(sides -> !sides.isEmpty() && !within(sides).isEmpty())
              .filter(sides -> own.containsAll(within(sides)))
              .filter(sides -> within(sides).size() < points.size())
              .sorted(Comparator.comparingInt(sides -> -within(sides).size()))
              .map(sides -> new Part(formula, sides.stream().map(Spelled::nonnegative).toList()))
              .distinct()
              .toList());
    }
    return parts;
  }

  /** Where a piece meets the others. */
  private List<Scalar> borders(Piece piece, List<Setting> own) {
    return pieces.stream()
        .map(Piece::factor)
        .filter(other -> other.isRational() && piece.factor().isRational())
        .flatMap(other -> Joining.sides(other.a().minus(piece.factor().a())).stream())
        .distinct()
        .filter(side -> within(List.of(side)).containsAll(own))
        .filter(side -> within(List.of(side)).size() < points.size())
        .toList();
  }

  /** The sides without those that exclude no further point. */
  private List<Scalar> essential(List<Scalar> sides) {
    List<Scalar> kept = new ArrayList<>(sides);
    for (Scalar side : sides) {
      kept.remove(side);
      if (within(kept).size() > within(sides).size()) kept.add(side);
    }
    return kept;
  }

  private List<Setting> within(List<Scalar> sides) {
    return points.stream()
        .filter(point -> sides.stream().allMatch(side -> point.near(side) >= 0))
        .toList();
  }
}
