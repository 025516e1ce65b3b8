package org.lyapcert.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.jspecify.annotations.Nullable;

/** The plain look that all charts share. */
final class Style {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final List<Integer> COLOURS =
      List.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000);

  private static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final Font LARGE = new Font(Font.SANS_SERIF, Font.PLAIN, 14);

  static {
    // Otherwise upright labels become outlines in SVG, which cannot be searched or edited.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
    TextUtils.setDrawStringsWithFontAttributes(false);
  }

  private Style() {}

  static XYPlot framed(XYPlot plot) {
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlinePaint(Color.BLACK);
    plot.setDomainGridlinePaint(new Color(0xE4E4E4));
    plot.setRangeGridlinePaint(new Color(0xE4E4E4));
    plot.setDomainGridlineStroke(new BasicStroke(0.6f));
    plot.setRangeGridlineStroke(new BasicStroke(0.6f));
    return plot;
  }

  static JFreeChart chart(@Nullable String title, XYPlot plot) {
    JFreeChart chart = new JFreeChart(title, LARGE, plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(8, 4, 4, 8));
    // With whole-pixel metrics, text that is scaled afterwards would not be where it was measured.
    chart
        .getRenderingHints()
        .put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    chart.getLegend().setItemFont(SMALL);
    chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 3, 2, 12));
    return chart;
  }

  /** An axis over an interval, with a margin that is a part of its length. */
  static ValueAxis axis(String label, boolean logarithmic, double low, double high, double margin) {
    ValueAxis axis = logarithmic ? new Decades(label) : linear(label);
    double from = logarithmic ? Math.log(low) : low;
    double to = logarithmic ? Math.log(high) : high;
    double scale = Math.max(Math.abs(from), Math.abs(to));
    double room = to - from > 1e-9 * scale ? margin * (to - from) : scale == 0 ? 1 : scale / 20;
    axis.setRange(
        logarithmic
            ? new Range(Math.exp(from - room), Math.exp(to + room))
            : new Range(from - room, to + room));
    axis.setLabelFont(LARGE);
    axis.setTickLabelFont(SMALL);
    axis.setTickLabelInsets(new RectangleInsets(8, 8, 8, 8));
    axis.setAxisLineVisible(false);
    axis.setTickMarkPaint(Color.BLACK);
    return axis;
  }

  private static NumberAxis linear(String label) {
    NumberFormat format = NumberFormat.getNumberInstance(Locale.ROOT);
    format.setGroupingUsed(false);
    format.setMaximumFractionDigits(12);
    NumberAxis axis = new NumberAxis(label);
    axis.setStandardTickUnits(new NumberTickUnitSource(false, format));
    return axis;
  }

  /** A logarithmic axis with ticks at round numbers. */
  private static final class Decades extends LogAxis {
    private static final long serialVersionUID = 1;

    private static final double TICK_ROOM = 20;

    Decades(String label) {
      super(label);
    }

    @Override
    public List<NumberTick> refreshTicks(
        Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
      double decades = Math.log10(getUpperBound() / getLowerBound());
      double room = RectangleEdge.isTopOrBottom(edge) ? area.getWidth() : area.getHeight();
      int stride = 1 + (int) (decades / Math.min(8, room / TICK_ROOM));
      // In tenths: 1, 2 and 5 in each decade, or more or fewer as the span asks.
      int[] steps =
          decades > 3.5 || 3 * decades > room / TICK_ROOM
              ? new int[] {10}
              : decades > 0.9 ? new int[] {10, 20, 50} : new int[] {10, 15, 20, 30, 40, 50, 70};
      List<BigDecimal> values = new ArrayList<>();
      int first = (int) Math.floor(Math.log10(getLowerBound()));
      for (int power = first; power <= first + decades + 1; power += stride) {
        for (int step : steps) values.add(BigDecimal.valueOf(step, 1 - power));
      }
      values.removeIf(value -> !getRange().contains(value.doubleValue()));
      for (int i = values.size() < 2 ? 1 : 4; i < 4; i++) {
        double value = getLowerBound() + i * getRange().getLength() / 4;
        values.add(new BigDecimal(value, new MathContext(2 - (int) Math.log10(decades))));
      }
      TextAnchor anchor =
          RectangleEdge.isTopOrBottom(edge)
              ? TextAnchor.TOP_CENTER
              : edge.equals(RectangleEdge.LEFT) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
      return values.stream()
          .map(BigDecimal::stripTrailingZeros)
          .map(v -> new NumberTick(v.doubleValue(), text(v), anchor, anchor, 0))
          .toList();
    }

    private static String text(BigDecimal value) {
      return value.precision() == 1 && Math.abs(value.scale()) > 4
          ? value.unscaledValue() + "e" + -value.scale()
          : value.toPlainString();
    }
  }

  static Color colour(int series) {
    return new Color(COLOURS.get(series % COLOURS.size()));
  }

  static BasicStroke dashed(float width) {
    return new BasicStroke(
        width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0);
  }

  static void title(Graphics2D graphics, String text, float x, float y) {
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setColor(Color.BLACK);
    graphics.setFont(LARGE);
    TextUtils.drawAlignedString(text, graphics, x, y, TextAnchor.BOTTOM_CENTER);
  }
}
