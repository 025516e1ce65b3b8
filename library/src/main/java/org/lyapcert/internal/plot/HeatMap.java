package org.lyapcert.internal.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/**
 * A cell for each point of a series, on colours that all series share; grey or pink if it has no
 * proof.
 */
final class HeatMap {
  private static final Color UNPROVED = new Color(0xC8C8C8);
  private static final Color DIVERGENT = new Color(0xE8A09A);

  /** Dark to light, so that it still reads in black and white. */
  private static final List<Color> RAMP =
      List.of(
          new Color(0x2A1A5E),
          new Color(0x2F5F9E),
          new Color(0x1F9A8A),
          new Color(0x74C850),
          new Color(0xF6E23A));

  /** Cells that only touch are parted by a line wherever their edges round apart. */
  private static final RectangleInsets OVERLAP = new RectangleInsets(0.1, 0.1, 0.1, 0.1);

  private HeatMap() {}

  static JFreeChart chart(Figure figure, Figure.Series series) {
    Edges columns = new Edges(figure.scales().get(0));
    Edges rows = new Edges(figure.scales().get(1));
    XYPlot plot = Style.framed(new XYPlot(null, columns.axis(), rows.axis(), null));
    DoubleSummaryStatistics values = figure.values();
    boolean graded = values.getCount() > 0;
    ValueAxis bar =
        Style.axis(
            figure.quantity().label,
            figure.spansDecades(),
            graded ? values.getMin() : 0,
            graded ? values.getMax() : 1,
            0);
    Colours colours = new Colours(bar.getLowerBound(), bar.getUpperBound(), figure.spansDecades());
    plot.addAnnotation(
        new AbstractXYAnnotation() {
          @Override
          public void draw(
              Graphics2D graphics,
              XYPlot owner,
              Rectangle2D area,
              ValueAxis x,
              ValueAxis y,
              int renderer,
              PlotRenderingInfo info) {
            // Smoothed edges would leave seams between the cells.
            Object smoothing = graphics.getRenderingHint(RenderingHints.KEY_ANTIALIASING);
            graphics.setRenderingHint(
                RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
            for (Figure.Mark mark : series.marks()) {
              double across = figure.position(mark, 0);
              double up = figure.position(mark, 1);
              Rectangle2D cell = new Rectangle2D.Double();
              cell.setFrameFromDiagonal(
                  x.valueToJava2D(columns.beside(across, 0), area, RectangleEdge.BOTTOM),
                  y.valueToJava2D(rows.beside(up, 0), area, RectangleEdge.LEFT),
                  x.valueToJava2D(columns.beside(across, 1), area, RectangleEdge.BOTTOM),
                  y.valueToJava2D(rows.beside(up, 1), area, RectangleEdge.LEFT));
              graphics.setPaint(
                  switch (mark.standing()) {
                    case OPEN -> UNPROVED;
                    case DIVERGENT -> DIVERGENT;
                    case PROVED ->
                        Double.isFinite(mark.value())
                            ? colours.getPaint(mark.value())
                            : RAMP.get(1);
                  });
              graphics.fill(OVERLAP.createOutsetRectangle(cell));
            }
            graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, smoothing);
          }
        });
    LegendItemCollection legend = new LegendItemCollection();
    if (figure.quantity() == Figure.Quantity.VERDICT)
      legend.add(new LegendItem("proved", RAMP.get(1)));
    if (figure.has(Figure.Standing.OPEN))
      legend.add(new LegendItem(Figure.Standing.OPEN.label, UNPROVED));
    if (figure.has(Figure.Standing.DIVERGENT))
      legend.add(new LegendItem(Figure.Standing.DIVERGENT.label, DIVERGENT));
    plot.setFixedLegendItems(legend);
    JFreeChart chart = Style.chart(series.label(), plot);
    if (graded) {
      PaintScaleLegend key = new PaintScaleLegend(colours, bar);
      key.setPosition(RectangleEdge.RIGHT);
      key.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
      key.setMargin(new RectangleInsets(8, 4, 56, 0));
      key.setStripWidth(14);
      chart.addSubtitle(key);
    }
    return chart;
  }

  /** The borders of the cells along one scale: halfway between its values. */
  private static final class Edges {
    private final Figure.Scale scale;
    private final double[] centres;
    private final double[] borders;

    Edges(Figure.Scale scale) {
      this.scale = scale;
      centres = scale.positions().stream().mapToDouble(x -> x).sorted().toArray();
      double[] at =
          Arrays.stream(centres).map(x -> scale.logarithmic() ? Math.log(x) : x).toArray();
      int n = at.length;
      borders = new double[n + 1];
      for (int i = 1; i < n; i++) borders[i] = (at[i - 1] + at[i]) / 2;
      borders[0] = n == 1 ? at[0] - 0.5 : 2 * at[0] - borders[1];
      borders[n] = 2 * at[n - 1] - borders[n - 1];
      if (scale.logarithmic()) Arrays.setAll(borders, i -> Math.exp(borders[i]));
    }

    /** The lower (0) or upper (1) border of the cell of a value. */
    double beside(double centre, int side) {
      return borders[Arrays.binarySearch(centres, centre) + side];
    }

    ValueAxis axis() {
      return Style.axis(scale.name(), scale.logarithmic(), borders[0], borders[centres.length], 0);
    }
  }

  private record Colours(double low, double high, boolean logarithmic) implements PaintScale {
    @Override
    public double getLowerBound() {
      return low;
    }

    @Override
    public double getUpperBound() {
      return high;
    }

    @Override
    public Paint getPaint(double value) {
      double part =
          logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
      double place = Math.max(0, Math.min(1, part)) * (RAMP.size() - 1);
      int step = Math.min((int) place, RAMP.size() - 2);
      float[] mix = RAMP.get(step).getRGBColorComponents(null);
      float[] next = RAMP.get(step + 1).getRGBColorComponents(null);
      for (int c = 0; c < 3; c++) mix[c] += (float) (place - step) * (next[c] - mix[c]);
      return new Color(mix[0], mix[1], mix[2]);
    }
  }
}
