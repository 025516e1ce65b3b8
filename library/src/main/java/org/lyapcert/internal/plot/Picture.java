package org.lyapcert.internal.plot;

import java.awt.AWTError;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Locale;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.ChartUtils;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.files.Workspace;
import org.w3c.dom.Element;

/** A file for a drawing: SVG or PNG, by its name. */
public record Picture(Path path) {
  private static final int PIXELS_PER_POINT = 3;

  /** Something to draw on white, in points. */
  public interface Drawing {
    Dimension size();

    void draw(Graphics2D graphics);
  }

  public Picture {
    if (!endsIn(path, ".svg") && !endsIn(path, ".png"))
      throw new UserError("--plot " + path + ": the name must end in .svg or .png");
  }

  private static boolean endsIn(Path path, String ending) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }

  public void write(Workspace files, Drawing drawing) {
    System.setProperty("java.awt.headless", "true");
    try {
      if (endsIn(path, ".svg")) files.write(path, svg(drawing));
      else files.write(path, png(drawing));
    } catch (IOException e) {
      throw UserError.of(path, "write", e);
    } catch (LinkageError | InternalError | AWTError e) {
      throw UserError.at(
          path,
          0,
          "cannot draw: this Java has no fonts (" + e + ")",
          "the other files are complete; install fontconfig and a font, and run the same command again");
    }
  }

  private static String svg(Drawing drawing) throws IOException {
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
    Dimension size = drawing.size();
    graphics.setSVGCanvasSize(size);
    paint(drawing, graphics);
    Element root = graphics.getRoot();
    root.setAttribute("viewBox", "0 0 " + size.width + " " + size.height);
    root.setAttribute("font-family", "sans-serif");
    StringWriter text = new StringWriter();
    graphics.stream(root, text, false, true);
    return text.toString();
  }

  private static byte[] png(Drawing drawing) throws IOException {
    Dimension size = drawing.size();
    BufferedImage image =
        new BufferedImage(
            PIXELS_PER_POINT * size.width,
            PIXELS_PER_POINT * size.height,
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    paint(drawing, graphics);
    graphics.dispose();
    return ChartUtils.encodeAsPNG(image);
  }

  private static void paint(Drawing drawing, Graphics2D graphics) {
    graphics.setColor(Color.WHITE);
    graphics.fill(new Rectangle(drawing.size()));
    drawing.draw(graphics);
  }
}
