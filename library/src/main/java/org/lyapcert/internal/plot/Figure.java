package org.lyapcert.internal.plot;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jfree.chart.JFreeChart;

/** Results over one or two parameters: curves in one panel, or a heat map for each series. */
public record Figure(Quantity quantity, List<Scale> scales, List<Series> series)
    implements Picture.Drawing {

  /** What a proved point comes with. */
  public enum Quantity {
    RATE("proved rate ρ"),
    BOUND("proved bound"),
    VERDICT("");

    final String label;

    Quantity(String label) {
      this.label = label;
    }
  }

  /** A swept parameter. */
  public record Scale(String name, List<Double> positions, boolean logarithmic) {}

  /** One method. */
  public record Series(String label, List<Mark> marks) {
    boolean has(Standing standing) {
      return marks.stream().anyMatch(mark -> mark.standing == standing);
    }
  }

  /** What is known at a point. */
  public enum Standing {
    PROVED("proved"),
    OPEN("not proved"),
    /** On a verified instance the measure never shrinks. */
    DIVERGENT("proved not to converge");

    final String label;

    Standing(String label) {
      this.label = label;
    }
  }

  /** A point, by its place on each scale. A value that is not proved, or not attained, is NaN. */
  public record Mark(List<Integer> places, Standing standing, double value, double attained) {
    boolean proved() {
      return standing == Standing.PROVED;
    }
  }

  double position(Mark mark, int scale) {
    return scales.get(scale).positions.get(mark.places.get(scale));
  }

  DoubleSummaryStatistics values() {
    return statistics(Mark::value);
  }

  DoubleSummaryStatistics statistics(ToDoubleFunction<Mark> quantity) {
    return series.stream()
        .flatMap(each -> each.marks.stream())
        .mapToDouble(quantity)
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  /** Whether the values span so many decades that only their logarithms can be told apart. */
  boolean spansDecades() {
    DoubleSummaryStatistics values = values();
    return quantity == Quantity.BOUND
        && values.getMin() > 0
        && values.getMax() > 30 * values.getMin();
  }

  boolean has(Standing standing) {
    return series.stream().anyMatch(each -> each.has(standing));
  }

  private int panels() {
    return scales.size() == 1 ? 1 : series.size();
  }

  private int columns() {
    return panels() <= 3 ? panels() : (int) Math.ceil(Math.sqrt(panels()));
  }

  private Dimension panel() {
    return scales.size() == 1
        ? new Dimension(640, 420 + 20 * (series.size() / 3))
        : new Dimension(520, 440);
  }

  @Override
  public Dimension size() {
    return new Dimension(
        columns() * panel().width, (panels() + columns() - 1) / columns() * panel().height);
  }

  @Override
  public void draw(Graphics2D graphics) {
    Dimension panel = panel();
    for (int i = 0; i < panels(); i++) {
      JFreeChart chart =
          scales.size() == 1 ? Curves.chart(this) : HeatMap.chart(this, series.get(i));
      int row = i / columns();
      chart.draw(
          graphics,
          new Rectangle2D.Double(
              i % columns() * panel.getWidth(),
              row * panel.getHeight(),
              panel.width,
              panel.height));
    }
  }
}
