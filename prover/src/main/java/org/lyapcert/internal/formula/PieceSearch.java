package org.lyapcert.internal.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Recognition;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** Finds the piece of the worst case around one point, from exact values in a small box. */
final class PieceSearch {
  /** Each side of the box is cut into so many cells, each with its simplest fraction. */
  private static final int CELLS = 31;

  private static final int MAX_MISSES = 12;
  private static final List<Precision> LADDER =
      List.of(Precision.DOUBLE_DOUBLE, Precision.WIDE, Precision.WIDER);

  /** What kind of number the piece takes at rational points. */
  private record Kind(boolean root, boolean quadratic) {
    @Nullable List<Rational> read(Estimate worst) {
      Estimate number = root ? worst.sqrt() : worst;
      Rational fraction = number.rational();
      if (fraction != null) return quadratic ? null : List.of(fraction);
      return quadratic ? number.quadratic() : null;
    }
  }

  private record Exact(Setting at, List<Rational> entries) {}

  private final WorstCase worst;
  private final Setting base;
  private final Rational radius;
  private final List<Piece> known;
  private final Random random = new Random(1);
  private final Map<List<String>, List<Exact>> found = new HashMap<>();
  private final Map<List<String>, Integer> drawn = new HashMap<>();
  private int precision;
  private int misses;

  /**
   * @param radius half the width of the box, as a part of each coordinate
   * @param known pieces whose points are to be passed over
   */
  PieceSearch(WorstCase worst, Setting base, Rational radius, List<Piece> known) {
    this.worst = worst;
    this.base = base;
    this.radius = radius;
    this.known = known;
  }

  @Nullable Piece find(boolean rate) {
    Estimate here = own(base);
    if (here == null) return null;
    if (here.isZero()) return Piece.rational(Rational.ZERO, rate);
    List<Setting> around = around();
    Kind kind = around.isEmpty() ? null : kind(rate, around.subList(0, 2));
    if (kind == null) return null;
    Scales scales = new Scales(base, around, setting -> scaled(setting, kind));
    Scalar a = Fit.of(scales.free(), (varied, count) -> values(kind, 0, varied, count));
    if (a == null) return null;
    if (!kind.quadratic) return Piece.rational(scales.restore(a, 1), kind.root);
    Scalar signed = Fit.of(scales.free(), (varied, count) -> values(kind, 1, varied, count));
    if (signed == null) return null;
    int sign = base.near(signed) < 0 ? -1 : 1;
    return new Piece(scales.restore(a, 1), scales.restore(signed.times(sign), 2), sign, kind.root);
  }

  /** The worst case, unless a known piece gives it. */
  private @Nullable Estimate own(Setting setting) {
    Estimate value = worst.at(setting, LADDER.get(0));
    return value == null || known.stream().anyMatch(piece -> piece.explains(setting, value))
        ? null
        : value;
  }

  private @Nullable Estimate scaled(Setting setting, Kind kind) {
    Estimate value = worst.at(setting, LADDER.get(0));
    return value != null && kind.root ? value.sqrt() : value;
  }

  /** Enough points of the piece to tell its scales, or none if the box mostly misses it. */
  private List<Setting> around() {
    List<String> all = List.copyOf(base.values().keySet());
    List<Setting> points = new ArrayList<>();
    for (int i = 0; points.size() < all.size() + 2; i++) {
      if (i > 3 * points.size() + 4) return List.of();
      Setting point = draw(all);
      if (own(point) != null) points.add(point);
    }
    return points;
  }

  private @Nullable Kind kind(boolean rate, List<Setting> points) {
    for (precision = 0; precision < LADDER.size(); precision++) {
      for (Kind kind :
          List.of(
              new Kind(true, false),
              new Kind(false, false),
              new Kind(true, true),
              new Kind(false, true))) {
        if ((rate || !kind.root)
            && points.stream().allMatch(point -> read(kind, point, precision) != null)) return kind;
      }
    }
    return null;
  }

  private @Nullable List<Rational> read(Kind kind, Setting point, int rung) {
    Estimate value = worst.at(point, LADDER.get(rung));
    return value == null ? null : kind.read(value);
  }

  private @Nullable List<Fit.Value> values(Kind kind, int entry, List<String> varied, int count) {
    List<Exact> exact = found.computeIfAbsent(varied, key -> new ArrayList<>());
    while (exact.size() < count) {
      if (misses > MAX_MISSES || drawn.getOrDefault(varied, 0) >= Math.pow(CELLS, varied.size()))
        return null;
      Setting point = draw(varied);
      if (exact.stream().anyMatch(old -> old.at.equals(point)) || own(point) == null) continue;
      List<Rational> entries = read(kind, point, precision);
      if (entries == null && precision + 1 < LADDER.size())
        entries = read(kind, point, precision + 1);
      if (entries == null) misses++;
      else exact.add(new Exact(point, entries));
    }
    return exact.subList(0, count).stream()
        .map(value -> new Fit.Value(value.at, value.entries.get(entry)))
        .toList();
  }

  /** On one axis the cells nearest the base come first; elsewhere the cells are random. */
  private Setting draw(List<String> varied) {
    int n = drawn.merge(varied, 1, Integer::sum) - 1;
    Setting point = base;
    for (String parameter : varied) {
      int cell =
          varied.size() > 1 ? random.nextInt(CELLS) - CELLS / 2 : n % 2 == 0 ? n / 2 : -(n + 1) / 2;
      Rational center = base.get(parameter);
      Rational half = ((Rational) center.abs()).multiply(radius).multiply(Rational.of(1, CELLS));
      Rational middle = center.add(half.multiply(Rational.of(2L * cell)));
      Rational play = half.multiply(Rational.of(9, 10));
      point =
          point.with(parameter, Recognition.simplest(middle.add(play.negate()), middle.add(play)));
    }
    return point;
  }
}
