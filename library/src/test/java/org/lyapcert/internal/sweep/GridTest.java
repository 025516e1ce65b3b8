package org.lyapcert.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lyapcert.internal.files.ProblemFile;

class GridTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a=0:1:4; 0 1/3 2/3 1",
        "a=0.3:0.1:3; 0.3 0.2 0.1",
        "a=1:1000:4:log; 1 10 100 1000",
        "a=1/3:3:5:log; 1/3 0.57735 1 1.73205 3",
        "a=1:1.000002:3:log; 1 1.000001 1.000002",
        "a=0:sqrt(2):3; 0 0.707107 (sqrt(2))",
        "a=7:9:1; 7",
        "h=[1, 3/2],[max(1, 2),1/3]; [1, 1.5] [2, 1/3]",
        "a=2/11,max(1, 2),1e-3; 2/11 2 0.001"
      })
  void gridValuesAreShortAndExact(String flag, String values) {
    assertEquals(values, String.join(" ", Axis.parse(flag).values()));
  }

  @Test
  void noFileNameBecomesAFormula() {
    for (String name : List.of("=1+1.lyap", "+a.lyap", "-a.lyap", "@a.lyap"))
      assertEquals("./" + name, Grid.cell(new ProblemFile(Path.of(name), "")));
  }
}
