package org.lyapcert.internal.plot;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.w3c.dom.Element;

/** Results over one or two parameters: curves in one panel, or a heat map for each series. */
public record Figure(Quantity quantity, List<Scale> scales, List<Series> series) {
  private static final int PIXELS_PER_POINT = 3;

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
  public record Series(String label, List<Mark> marks) {}

  /** A point, by its place on each scale; its value is NaN if it has none. */
  public record Mark(List<Integer> places, boolean proved, double value) {}

  double position(Mark mark, int scale) {
    return scales.get(scale).positions.get(mark.places.get(scale));
  }

  DoubleSummaryStatistics values() {
    return series.stream()
        .flatMap(each -> each.marks.stream())
        .mapToDouble(Mark::value)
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

  boolean hasUnproved() {
    return series.stream().flatMap(each -> each.marks.stream()).anyMatch(mark -> !mark.proved);
  }

  public byte[] svg() throws IOException {
    SVGGeneratorContext context;
    try {
      context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
    } catch (ParserConfigurationException e) {
      throw new IOException(e);
    }
    context.setComment(null);
    context.setPrecision(2);
    SVGGraphics2D graphics = new SVGGraphics2D(context, false);
    Dimension size = size();
    graphics.setSVGCanvasSize(size);
    draw(graphics);
    Element root = graphics.getRoot();
    root.setAttribute("viewBox", "0 0 " + size.width + " " + size.height);
    root.setAttribute("font-family", "sans-serif");
    StringWriter text = new StringWriter();
    graphics.stream(root, text, false, true);
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  public byte[] png() throws IOException {
    Dimension size = size();
    BufferedImage image =
        new BufferedImage(
            PIXELS_PER_POINT * size.width,
            PIXELS_PER_POINT * size.height,
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    draw(graphics);
    graphics.dispose();
    return ChartUtils.encodeAsPNG(image);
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

  private Dimension size() {
    return new Dimension(
        columns() * panel().width, (panels() + columns() - 1) / columns() * panel().height);
  }

  private void draw(Graphics2D graphics) {
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, size().width, size().height);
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
