package org.lyapcert.internal.plot;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Where the truth lies: between a curve of proved values and, dashed, what instances attain. */
final class Bands {
  private static final int OPACITY = 48;

  /** A gap below this part of the axis could not be seen. */
  private static final double VISIBLE = 2e-3;

  private Bands() {}

  /** The attained value if it is one to scale the axis by, or NaN. */
  static double floor(Figure figure, Figure.Mark mark) {
    if (mark.standing() == Figure.Standing.DIVERGENT) return 1;
    return mark.attained() <= 0 && figure.spansDecades() ? Double.NaN : mark.attained();
  }

  static void add(Figure figure, XYPlot plot, LegendItemCollection legend) {
    XYSeriesCollection data = new XYSeriesCollection();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setDrawSeriesLineAsPath(true);
    for (int s = 0; s < figure.series().size(); s++) {
      List<Figure.Mark> marks =
          figure.series().get(s).marks().stream()
              .sorted(Comparator.comparingDouble(mark -> figure.position(mark, 0)))
              .toList();
      if (marks.stream().noneMatch(mark -> hasGap(figure, mark, plot.getRangeAxis()))) continue;
      XYSeries lower = new XYSeries(s);
      for (Figure.Mark mark : marks)
        lower.add(
            figure.position(mark, 0),
            Double.isNaN(floor(figure, mark)) ? Double.NaN : mark.attained());
      Color colour = Style.colour(s);
      renderer.setSeriesPaint(data.getSeriesCount(), colour);
      renderer.setSeriesStroke(data.getSeriesCount(), Style.dashed(1.1f));
      data.addSeries(lower);
      for (double[] outline : outlines(figure, marks))
        plot.getRenderer()
            .addAnnotation(
                new XYPolygonAnnotation(outline, null, null, pale(colour)), Layer.BACKGROUND);
    }
    if (data.getSeriesCount() == 0) return;
    plot.setDataset(1, data);
    plot.setRenderer(1, renderer);
    legend.add(
        new LegendItem(
            "attained by an instance",
            null,
            null,
            null,
            new Line2D.Double(-10, 0, 10, 0),
            Style.dashed(1.1f),
            Color.BLACK));
  }

  private static boolean hasGap(Figure figure, Figure.Mark mark, ValueAxis axis) {
    if (Double.isNaN(floor(figure, mark))) return false;
    if (!mark.proved()) return mark.standing() == Figure.Standing.OPEN;
    double scale = figure.spansDecades() ? mark.value() : axis.getRange().getLength();
    return mark.value() - mark.attained() > VISIBLE * scale;
  }

  /** A polygon for each stretch of points that have both sides. */
  private static List<double[]> outlines(Figure figure, List<Figure.Mark> marks) {
    List<double[]> outlines = new ArrayList<>();
    for (int from = 0, to = 0; from < marks.size(); from = ++to) {
      while (to < marks.size()
          && Double.isFinite(marks.get(to).value() + floor(figure, marks.get(to)))) to++;
      if (to - from < 2) continue;
      double[] outline = new double[4 * (to - from)];
      for (int i = from, along = 0, back = outline.length - 2; i < to; i++, along += 2, back -= 2) {
        outline[along] = outline[back] = figure.position(marks.get(i), 0);
        outline[along + 1] = marks.get(i).value();
        outline[back + 1] = marks.get(i).attained();
      }
      outlines.add(outline);
    }
    return outlines;
  }

  private static Color pale(Color colour) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), OPACITY);
  }
}
