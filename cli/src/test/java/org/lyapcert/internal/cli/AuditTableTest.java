package org.lyapcert.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lyapcert.internal.cli.Invocation.example;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AuditTableTest {
  private static final String CLEAN = "alpha,factor\n0.1,0.81\n0.15,0.72\n";

  @TempDir Path folder;

  private Invocation audit(byte[] table, Object... flags) throws IOException {
    Path file = Files.write(folder.resolve("table.csv"), table);
    return Invocation.of(
        "audit",
        example("gradient-descent"),
        "--table",
        file,
        "--column=factor",
        "--factor",
        flags);
  }

  static Stream<byte[]> savedForms() {
    return Stream.concat(
        Stream.of(
                CLEAN,
                "\uFEFF" + CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r').strip(),
                "sep=;\nALPHA;Factor\n0,1;0,81\n0,15;0,72\n",
                "alpha,factor\n\"0,1\",\"0,81\"\n\"0,15\",\"0,72\"\n",
                "Factor\nTable 2, \"as printed\n\nalpha\tfactor\n\t\n0.1\t0.81\n\n0.15\t0.72\n",
                "alpha,factor,note\n0.1,0.81,\"see below\n0.15,0.72,factor\n",
                "\"Table 2: factors\n" + CLEAN,
                "note, α , factor,,\n\"a,\nb\", 1/10, 81%,,\n,,,,\nc, 1.5E-01, .72,,\n",
                "| $\\alpha$ | factor |\n|---|--:|\n| 0.1 | 0.81 |\n| 0.15 | 0.72 |\n",
                CLEAN.replace("\n0.15", "\nalpha,factor\n# second run\n0.15"))
            .map(text -> text.getBytes(UTF_8)),
        Stream.of(
            CLEAN.getBytes(UTF_16),
            ("\uFEFF" + CLEAN.replace(',', '\t')).getBytes(UTF_16LE),
            ("Résumé\n" + CLEAN).getBytes(Charset.forName("windows-1252"))));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void everyFormOfOneTableGetsTheSameVerdicts(byte[] table) throws IOException {
    JsonNode rows = audit(table, "--json").exits(1).json();
    assertEquals(List.of("proved", "refuted"), rows.findValuesAsText("status"));
    assertEquals("0", rows.at("/0/gap/exact").asText());
    assertEquals("-1/400", rows.at("/1/gap/exact").asText());
  }

  @Test
  void aBadRowIsPlacedAndStopsNothing() throws IOException {
    String table = "alpha,L,factor\n0.1,10,soon\n\n0,1,10,0,81\n0.1,,0.9\n0.1,0.5,1\n0.1,10,0.9\n";
    Path kept = folder.resolve("kept");
    audit(table.getBytes(UTF_8), "--certificates", kept)
        .exits(2)
        .warns("table.csv:2:1: factor soon")
        .warns("table.csv:4:1: the row has 5 cells")
        .warns("table.csv:5:1: the column `L` is empty")
        .warns("table.csv:6:1: ")
        .prints("5 rows: 1 proved, 0 refuted, 0 undecided, 4 bad");
    Invocation.of("verify", kept.resolve("gradient-descent-row-5.cert.json")).exits(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nan", "NaN", "", "NA", "n/a", "#N/A", "<NA>", "-", "—", "None"})
  void aMissingValueIsNoMistakeAndNoVerdict(String cell) throws IOException {
    String table = "alpha,factor\n0.3," + cell + "\n";
    JsonNode rows =
        audit((table + "0.1,0.81\n").getBytes(UTF_8), "--json")
            .exits(0)
            .warns("0 bad, 1 missing")
            .json();
    assertEquals(List.of("missing", "proved"), rows.findValuesAsText("status"));
    audit(table.getBytes(UTF_8)).exits(2).prints("0 proved");
  }

  @Test
  void rowsOfUnitsAndTotalsAreNamedAndAreNotData() throws IOException {
    String table = "run,alpha,factor\n,[1/s],[-]\naverage,0.1,0.81\nMean,,0.2\nTotal:,0.1,0.2\n";
    audit(table.getBytes(UTF_8))
        .exits(0)
        .prints("not data: line 2 (units), line 4 (totals), line 5 (totals)")
        .prints("1 row: 1 proved");
  }

  @Test
  void twoTablesInOneFolderKeepEachItsCertificates() throws IOException {
    List<String> kept = new ArrayList<>();
    for (String row : List.of("0.1,0.81", "0.15,0.73", "0.1,0.81")) {
      byte[] table = ("alpha,factor\n" + row).getBytes(UTF_8);
      kept.add(
          audit(table, "--certificates", folder, "--json").json().at("/0/certificate").asText());
    }
    assertEquals(kept.get(0), kept.get(2));
    Invocation.of("verify", kept.get(0)).exits(0).prints("alpha = 0.1\n");
    Invocation.of("verify", kept.get(1)).exits(0).prints("alpha = 0.15\n");
  }

  @Test
  void aColumnSetsTheHorizon() throws IOException {
    Path table = Files.writeString(folder.resolve("steps.csv"), "N,bound\n1,1/6\n2.0,0.09\n");
    JsonNode rows =
        Invocation.of(
                "audit",
                example("gradient-descent-n-steps"),
                "--table",
                table,
                "--column",
                "bound",
                "--json")
            .exits(1)
            .json();
    assertEquals(List.of("proved", "refuted"), rows.findValuesAsText("status"));
  }

  @Test
  void saysWhichColumnsItDidNotUse() throws IOException {
    audit("step,factor\n0.1,0.9\n".getBytes(UTF_8)).exits(0).prints("columns not used: step");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "alpha,factr/0.1,1; no row names a column `factor`",
        "alpha,factor; no row below the header",
        "alpha,factor/0.1,1/factor,L,alpha/1,9,0.1; table.csv:3:1: a table with other columns",
        "factor,factor/1,1; more than one column",
        "alpha,α,factor/1,1,1; two columns set `alpha`",
        "m,factor/1,1; both a column and --set"
      })
  void refusesATableThatItWouldHaveToGuessAt(String table, String cause) throws IOException {
    audit(table.replace('/', '\n').getBytes(UTF_8), "--set", "m=1").refuses(cause);
  }
}
