package org.lyapcert.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.lyapcert.internal.refute.Trajectory;

/**
 * A verified run: where it goes, and its measure against some bounds.
 *
 * @param geometric whether the bounds are rates, which hold only up to a constant
 * @param origin the name of the point from which positions are measured
 */
public record RunFigure(
    String title, Trajectory run, Line measure, List<Line> bounds, boolean geometric, String origin)
    implements Picture.Drawing {
  private static final Dimension PANEL = new Dimension(480, 440);
  private static final int TITLE_HEIGHT = 30;
  private static final Shape DOT = new Ellipse2D.Double(-2, -2, 4, 4);

  /** A labelled value at each step; NaN where there is none. */
  public record Line(String label, List<Double> values) {}

  @Override
  public Dimension size() {
    return new Dimension(
        (run.points().isEmpty() ? 1 : 2) * PANEL.width, TITLE_HEIGHT + PANEL.height);
  }

  @Override
  public void draw(Graphics2D graphics) {
    Style.title(graphics, title, size().width / 2f, TITLE_HEIGHT);
    List<XYPlot> panels = new ArrayList<>();
    if (!run.points().isEmpty()) panels.add(isFlat() ? line() : plane());
    panels.add(measures());
    for (int i = 0; i < panels.size(); i++)
      Style.chart(null, panels.get(i))
          .draw(
              graphics,
              new Rectangle2D.Double(
                  i * PANEL.getWidth(), TITLE_HEIGHT, PANEL.width, PANEL.height));
  }

  private boolean isFlat() {
    return run.points().stream().allMatch(point -> point[1] == 0);
  }

  private XYPlot line() {
    Line line = new Line(run.state(), run.points().stream().map(point -> point[0]).toList());
    XYPlot plot = lines(List.of(line), run.state() + ", from " + origin, false);
    plot.setDomainAxis(steps(line.values.size()));
    return plot;
  }

  /** Both axes have one range, so that a circle stays nearly round. */
  private XYPlot plane() {
    XYSeries path = new XYSeries(run.state(), false);
    run.points().forEach(point -> path.add(point[0], point[1]));
    XYSeries start = new XYSeries("start");
    start.add(path.getDataItem(0));
    XYSeries solution = new XYSeries(origin);
    solution.add(0, 0);
    XYSeriesCollection data = new XYSeriesCollection();
    List.of(start, solution, path).forEach(data::addSeries);
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    renderer.setSeriesLinesVisible(0, false);
    renderer.setSeriesShape(0, new Ellipse2D.Double(-4, -4, 8, 8));
    renderer.setSeriesPaint(0, Style.colour(1));
    renderer.setSeriesLinesVisible(1, false);
    renderer.setSeriesShape(1, ShapeUtils.createDiamond(4.5f));
    renderer.setSeriesPaint(1, Color.BLACK);
    renderer.setSeriesShape(2, DOT);
    renderer.setSeriesPaint(2, Style.colour(0));
    renderer.setSeriesStroke(2, new BasicStroke(0.8f));
    double reach =
        run.points().stream().flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(1);
    String noun = run.dimension() > 2 ? " principal axis of " + run.dimension() : " coordinate";
    return Style.framed(
        new XYPlot(
            data,
            Style.axis("first" + noun, false, -reach, reach, 0.04),
            Style.axis("second" + noun, false, -reach, reach, 0.04),
            renderer));
  }

  /** Two nearly equal rates look alike, so their ratio has a panel below. */
  private XYPlot measures() {
    List<Line> all = Stream.concat(Stream.of(measure), bounds.stream()).toList();
    int count = all.stream().mapToInt(line -> line.values.size()).max().orElse(1);
    CombinedDomainXYPlot whole = new CombinedDomainXYPlot(steps(count));
    XYPlot top = lines(all, "", true);
    whole.add(top, 3);
    whole.setFixedLegendItems(top.getLegendItems());
    if (geometric && !bounds.isEmpty()) {
      List<Double> ratios =
          IntStream.range(0, measure.values.size())
              .mapToObj(k -> measure.values.get(k) / bounds.get(0).values.get(k))
              .toList();
      if (ratios.stream().allMatch(Double::isFinite))
        whole.add(lines(List.of(new Line("", ratios)), "ratio", true), 1);
    }
    return whole;
  }

  /** The first line is the run's, and the others are dashed. */
  private static XYPlot lines(List<Line> lines, String label, boolean mayBeLogarithmic) {
    XYSeriesCollection data = new XYSeriesCollection();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setLegendLine(new Line2D.Double(-10, 0, 10, 0));
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (Line line : lines) {
      int index = data.getSeriesCount();
      XYSeries series = new XYSeries(line.label);
      for (int k = 0; k < line.values.size(); k++) {
        if (!Double.isFinite(line.values.get(k))) continue;
        series.add(k, line.values.get(k));
        range.accept(line.values.get(k));
      }
      data.addSeries(series);
      renderer.setSeriesPaint(index, Style.colour(index));
      renderer.setSeriesShape(index, DOT);
      renderer.setSeriesShapesVisible(index, index == 0 || series.getItemCount() == 1);
      renderer.setSeriesStroke(index, index == 0 ? new BasicStroke(1.1f) : Style.dashed(1.4f));
    }
    if (range.getCount() == 0) range.accept(0);
    boolean logarithmic =
        mayBeLogarithmic && range.getMin() > 0 && range.getMax() > 30 * range.getMin();
    return Style.framed(
        new XYPlot(
            data,
            null,
            Style.axis(label, logarithmic, range.getMin(), range.getMax(), 0.06),
            renderer));
  }

  private static ValueAxis steps(int count) {
    ValueAxis axis = Style.axis("step k", false, 0, Math.max(1, count - 1), 0.03);
    axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
    return axis;
  }
}
