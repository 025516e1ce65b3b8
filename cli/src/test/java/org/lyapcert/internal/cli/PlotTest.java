package org.lyapcert.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lyapcert.internal.cli.Invocation.example;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.NodeList;

class PlotTest {
  @TempDir Path folder;

  private Path plot(Path problem, String flags, String name) {
    Path plot = folder.resolve(name);
    Invocation.of("sweep", problem, flags.split(" "), "-o", folder.resolve("t.csv"), "--plot", plot)
        .exits(0);
    return plot;
  }

  private static List<String> labels(Path svg) throws Exception {
    DocumentBuilderFactory xml = DocumentBuilderFactory.newDefaultInstance();
    xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    NodeList texts = xml.newDocumentBuilder().parse(svg.toFile()).getElementsByTagName("text");
    return IntStream.range(0, texts.getLength())
        .mapToObj(i -> texts.item(i).getTextContent())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "gradient-descent; --over L=2:100:3:log --lifts 0,1; proved rate ρ; false",
        "gradient-descent; --over alpha=0.1,0.3; proved rate ρ; true",
        "gradient-descent; --over alpha=0.3; alpha; true",
        "gradient-descent; --over alpha=0.1,0.3 --over L=10; proved rate ρ; true",
        "gradient-descent-n-steps; --over L=1,1000 --set N=1; proved bound; false",
        "heavy-ball-convex; --over beta=0.1; proved; false"
      })
  void labelsWhatItShows(String name, String flags, String label, boolean divergent)
      throws Exception {
    List<String> labels = labels(plot(example(name), flags, "p.svg"));
    assertTrue(labels.contains(label), labels.toString());
    assertEquals(divergent, labels.contains("proved not to converge"));
    assertFalse(labels.contains("not proved"));
  }

  @Test
  void aBandIsDrawnOnlyWhereTheTwoSidesDiffer() throws Exception {
    Path svg = plot(example("gradient-descent"), "--over L=2,3,4", "p.svg");
    assertFalse(labels(svg).contains("attained by an instance"));
    Path table = folder.resolve("t.csv");
    Files.writeString(
        table,
        Files.readString(table)
            .replaceAll("(?m)(,[23],proved,[^,]*),.*$", "$1,0.1")
            .replaceAll(",4,.*", ",4,undecided,,0.99999999999999999999"));
    List<String> labels = labels(plot(example("gradient-descent"), "--over L=2,3,4", "p.svg"));
    assertTrue(
        labels.containsAll(List.of("attained by an instance", "not proved")), labels.toString());
    assertTrue(Files.readString(svg).contains("fill-opacity=\"0.19\""));
  }

  @Test
  void aFileNameStaysText() throws Exception {
    Path problem = Files.copy(example("gradient-descent"), folder.resolve("<b>&amp;]]>.lyap"));
    assertTrue(labels(plot(problem, "--over L=2,3", "p.svg")).contains("<b>&amp;]]>"));
  }

  @Test
  void theHeatMapIsPinkWhereTheStepIsTooLong() throws Exception {
    Path png = plot(example("gradient-descent"), "--over alpha=0.1,0.3 --over L=9,10", "p.png");
    BufferedImage image = ImageIO.read(png.toFile());
    int y = image.getHeight() / 3;
    assertEquals(0xFFE8A09A, image.getRGB(image.getWidth() * 2 / 3, y));
    int proved = image.getRGB(image.getWidth() / 3, y);
    assertTrue((proved & 0xFF) != (proved >> 8 & 0xFF), "a proved cell has a colour");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "audit; gradient-descent; --value 0.81768; 1; C·ρ^(2k), claimed ρ = 0.81768",
        "audit; gradient-descent; --value 0; 1; C·ρ^(2k), proved ρ = 0.8181819",
        "audit; heavy-ball; --value 0.7; 1; start",
        "audit; gradient-descent-n-steps; --value 0.04; 1; claimed bound 0.04",
        "prove; stated-rate; --set R=0.8; 1; A counterexample",
        "prove; gradient-descent; --json; 0; A run that attains the bound"
      })
  void drawsTheRunAgainstTheBound(String command, String name, String flags, int code, String label)
      throws Exception {
    Path svg = folder.resolve("run.svg");
    Invocation.of(
            command, example(name), flags.split(" "), "-o", folder.resolve("c.json"), "--plot", svg)
        .exits(code)
        .prints(svg.toString());
    assertTrue(labels(svg).contains(label), labels(svg).toString());
  }

  @Test
  void withNoInstanceThereIsNoPictureAndTheVerdictStands() {
    Path svg = folder.resolve("run.svg");
    Path problem = example("theorems/gradient-descent-convex");
    Invocation.of("prove", problem, "-o", folder.resolve("c.json"), "--plot", svg)
        .exits(0)
        .warns("no plot");
    assertFalse(Files.exists(svg));
    Invocation.of("prove", problem, "-o", svg, "--plot", svg).refuses("the same file");
    Invocation.of("prove", problem, "--plot", "run.pdf").refuses(".svg or .png");
  }

  @Test
  void aClaimShowsBothItsSides() throws Exception {
    String claim =
        Files.readString(example("gradient-descent"))
            .replaceFirst("rate of.*", "claim |x - xs|^2 <= initial(|x - xs|^2)/2^k");
    Path svg = folder.resolve("run.svg");
    Invocation.of(
            "prove",
            Files.writeString(folder.resolve("p.lyap"), claim),
            "-o",
            folder.resolve("c.json"),
            "--plot",
            svg)
        .exits(1);
    assertTrue(
        labels(svg).containsAll(List.of("|x - xs|^2", "claimed: initial(|x - xs|^2)/2^k")),
        labels(svg).toString());
  }
}
