package org.lyapcert.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/**
 * A curve for each series, with a band down to what instances attain. Points with no proof break
 * the curve, and are marked in a strip.
 */
final class Curves {

  private static final List<Shape> SHAPES =
      List.of(
          new Ellipse2D.Double(-3.5, -3.5, 7, 7),
          new Rectangle2D.Double(-3, -3, 6, 6),
          ShapeUtils.createUpTriangle(3.5f),
          ShapeUtils.createDiamond(4),
          ShapeUtils.createDownTriangle(3.5f));
  private static final List<Figure.Standing> UNPROVED =
      List.of(Figure.Standing.OPEN, Figure.Standing.DIVERGENT);
  private static final int MOST_MARKERS = 60;

  private Curves() {}

  static JFreeChart chart(Figure figure) {
    Figure.Scale scale = figure.scales().get(0);
    CombinedDomainXYPlot whole =
        new CombinedDomainXYPlot(
            Style.axis(
                scale.name(),
                scale.logarithmic(),
                Collections.min(scale.positions()),
                Collections.max(scale.positions()),
                0.025));
    whole.setGap(6);
    XYPlot curves = curves(figure);
    LegendItemCollection legend = curves.getLegendItems();
    if (figure.quantity() != Figure.Quantity.VERDICT) Bands.add(figure, curves, legend);
    List<Integer> failing = new ArrayList<>();
    for (int s = 0; s < figure.series().size(); s++) {
      if (figure.series().get(s).marks().stream().anyMatch(m -> !m.proved())) failing.add(s);
    }
    if (!failing.isEmpty()) {
      whole.add(Style.framed(strip(figure, failing)), 1 + failing.size());
      for (Figure.Standing standing : UNPROVED) {
        if (figure.has(standing))
          legend.add(
              new LegendItem(
                  standing.label,
                  null,
                  null,
                  null,
                  symbol(standing),
                  Color.BLACK,
                  new BasicStroke(1.2f),
                  Color.BLACK));
      }
    }
    whole.add(Style.framed(curves), 30);
    whole.setFixedLegendItems(legend);
    return Style.chart(null, whole);
  }

  private static XYPlot curves(Figure figure) {
    boolean verdict = figure.quantity() == Figure.Quantity.VERDICT;
    XYSeriesCollection data = new XYSeriesCollection();
    XYLineAndShapeRenderer renderer = new Markers(data);
    for (int s = 0; s < figure.series().size(); s++) {
      Figure.Series series = figure.series().get(s);
      XYSeries curve = new XYSeries(series.label());
      for (Figure.Mark mark : series.marks()) {
        Double height = verdict ? -s : mark.value();
        curve.add(figure.position(mark, 0), mark.proved() ? height : null);
      }
      data.addSeries(curve);
      renderer.setSeriesPaint(s, Style.colour(s));
      renderer.setSeriesShape(s, SHAPES.get(s % SHAPES.size()));
      renderer.setSeriesShapesFilled(s, false);
      renderer.setSeriesStroke(s, new BasicStroke(1.4f));
    }
    DoubleSummaryStatistics values = figure.values();
    values.combine(figure.statistics(mark -> Bands.floor(figure, mark)));
    ValueAxis axis =
        verdict
            ? rows("proved", figure.series().size())
            : Style.axis(
                figure.quantity().label,
                figure.spansDecades(),
                values.getCount() == 0 ? 0 : values.getMin(),
                values.getCount() == 0 ? 1 : values.getMax(),
                0.04);
    return new XYPlot(data, null, axis, renderer);
  }

  /** A row of marks for each series that has points with no proof. */
  private static XYPlot strip(Figure figure, List<Integer> failing) {
    XYSeriesCollection data = new XYSeriesCollection();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
    for (int row = 0; row < failing.size(); row++) {
      for (Figure.Standing standing : UNPROVED) {
        int index = data.getSeriesCount();
        XYSeries marks = new XYSeries(index);
        for (Figure.Mark mark : figure.series().get(failing.get(row)).marks()) {
          if (mark.standing() == standing) marks.add(figure.position(mark, 0), -row);
        }
        data.addSeries(marks);
        renderer.setSeriesPaint(index, Style.colour(failing.get(row)));
        renderer.setSeriesShape(index, symbol(standing));
        renderer.setSeriesOutlineStroke(index, new BasicStroke(1.4f));
      }
    }
    XYPlot plot = new XYPlot(data, null, rows("", failing.size()), renderer);
    plot.setRangeGridlinesVisible(false);
    return plot;
  }

  private static ValueAxis rows(String label, int count) {
    ValueAxis axis = Style.axis(label, false, 0.3 - count, 0.7, 0);
    axis.setTickLabelsVisible(false);
    axis.setTickMarksVisible(false);
    axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    return axis;
  }

  private static Shape symbol(Figure.Standing standing) {
    if (standing == Figure.Standing.DIVERGENT) return ShapeUtils.createUpTriangle(3);
    Path2D cross = new Path2D.Double();
    cross.moveTo(-3, -3);
    cross.lineTo(3, 3);
    cross.moveTo(-3, 3);
    cross.lineTo(3, -3);
    return cross;
  }

  /** On a dense curve, marks only some points, and any that no line would reach. */
  private static final class Markers extends XYLineAndShapeRenderer {
    private static final long serialVersionUID = 1;
    private final XYSeriesCollection data;

    Markers(XYSeriesCollection data) {
      this.data = data;
    }

    @Override
    public boolean getItemShapeVisible(int series, int item) {
      int count = data.getItemCount(series);
      return count <= MOST_MARKERS
          || item % (count / 15) == 0
          || item == count - 1
          || data.getY(series, item - 1) == null;
    }
  }
}
