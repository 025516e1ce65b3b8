package org.lyapcert.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lyapcert.internal.cli.Invocation.example;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
  @TempDir Path folder;
  private Path problem;
  private Path table;

  @BeforeEach
  void copyTheProblem() throws IOException {
    problem = Files.copy(example("gradient-descent"), folder.resolve("my, method.lyap"));
    table = folder.resolve("out.csv");
  }

  private Invocation sweep(Object... flags) {
    return Invocation.of("sweep", problem, "--over", "alpha=0.05:0.25:5", "-o", table, flags);
  }

  @Test
  void writesEachPointInOrderWithItsCertificate() throws IOException {
    Path kept = folder.resolve("kept");
    sweep("--certificates", kept, "--jobs", 3).exits(0).prints("3 proved, 2 refuted, 0 undecided");
    List<String> lines = Files.readAllLines(table);
    assertEquals("file,alpha,status,upper,lower", lines.get(0));
    assertEquals(
        "\"" + problem + "\",0.1,proved,0.900000000000000000,0.900000000000000000", lines.get(2));
    assertTrue(lines.get(5).endsWith(",0.25,refuted,,1.50000000000000000"), lines.get(5));
    try (Stream<Path> files = Files.list(kept)) {
      assertEquals(5, Invocation.of("verify", files.toArray(), "--json").exits(0).json().size());
    }
  }

  @Test
  void resumesFromAnyCutWithoutRedoingOrLosingAPoint() throws IOException {
    sweep().exits(0);
    // A value that the prover never gives shows that the row is kept and not made again.
    String whole = Files.readString(table).replace("0.950000000000000000", "0.951");
    int third = whole.indexOf(",0.15,");
    for (int cut : new int[] {third - 3, third + 20, whole.length() - 1, whole.length()}) {
      Files.writeString(table, whole.substring(0, cut));
      sweep().exits(0).warns("resuming");
      assertEquals(whole, Files.readString(table));
    }
    Files.writeString(table, "file,al");
    sweep().exits(0).prints("5 points");
  }

  @Test
  void shardsPutEndToEndAreTheWholeSweep() throws IOException {
    sweep().exits(0);
    String whole = Files.readString(table);
    StringBuilder joined = new StringBuilder();
    for (String shard : List.of("3/3", "1/3", "2/3")) {
      sweep("--shard", shard, "--restart").exits(0);
      joined.append(Files.readString(table));
    }
    assertEquals(3 + 5, joined.toString().lines().count());
    Files.writeString(table, joined);
    sweep().exits(0).warns("5 of 5 done");
    assertEquals(whole, Files.readString(table));
  }

  @Test
  void makesTheCertificatesThatAnEarlierRunDidNotKeep() throws IOException {
    sweep().exits(0);
    String whole = Files.readString(table);
    sweep("--certificates", folder).exits(0);
    Files.delete(folder.resolve("my%2C+method,alpha=0.1.cert.json"));
    sweep("--certificates", folder).exits(0).warns("4 of 5 done");
    assertTrue(Files.exists(folder.resolve("my%2C+method,alpha=0.1.cert.json")));
    assertEquals(whole, Files.readString(table));
  }

  @Test
  void neverMixesResultsOfAnotherQuestion() throws IOException {
    sweep().exits(0);
    String whole = Files.readString(table);
    sweep("--set", "L=5").refuses("has changed");
    Invocation.of("sweep", problem, "--over", "alpha=0.1,0.3", "-o", table).refuses("not a point");
    Files.writeString(problem, Files.readString(problem).replace("L = 10", "L = 4"));
    sweep().refuses("has changed");
    assertEquals(whole, Files.readString(table));
    sweep("--restart").exits(0).prints("5 proved");
  }

  @Test
  void leavesAloneAFileThatIsNotItsOwnOrIsInUse() throws IOException {
    Files.writeString(table, "my notes");
    sweep().refuses("out.csv:1:1: cannot resume");
    try (FileChannel other = FileChannel.open(table, StandardOpenOption.WRITE)) {
      assertTrue(other.lock().isValid());
      sweep("--restart").refuses("another sweep");
    }
    assertEquals("my notes", Files.readString(table));
  }

  @Test
  void aPointOutsideTheClassIsMarkedAndStopsNothing() throws IOException {
    Invocation.of("sweep", problem, "--over", "L=0.5,2", "--lifts", "0,1", "-o", table)
        .exits(0)
        .warns("L=0.5")
        .prints("4 points: 2 proved, 0 refuted, 0 undecided, 2 bad");
    assertEquals("file,lift,L,status,upper,lower", Files.readAllLines(table).get(0));
    Invocation.of("sweep", problem, "--over", "L=0.5", "-o", table, "--restart").exits(2);
  }

  @ParameterizedTest
  @CsvSource({
    "--over L=1:2, write NAME=FROM:TO:COUNT",
    "--over L=1:2:0, COUNT is the number",
    "--over L=0:2:3:log, must be positive",
    "--over L=2:2:3, comes twice",
    "--over alpah=1:2:3, did you mean `alpha`",
    "--over L=1:2:3 --set L=4, set twice",
    "--over L=1 --over m=1 --over alpha=1, one or two",
    "--over L=1:2:3 --shard 0/2, I from 1 to N",
    "--over L=1:2:3 --shard 3/2, I from 1 to N",
    "--over L=1:2:3 --jobs 0, --jobs 0",
    "--over L=1:2:3 --plot a.pdf, .svg or .png"
  })
  void refusesBadFlagsBeforeWritingAnything(String flags, String cause) {
    Invocation.of("sweep", problem, flags.split(" "), "-o", table).refuses(cause);
    assertFalse(Files.exists(table));
  }

  @Test
  void noFractionIsBareAndATableWithBareOnesResumes() throws IOException {
    Object[] command = {"sweep", problem, "--over", "alpha=1/11,1/7", "-o", table};
    Invocation.of(command).exits(0);
    String whole = Files.readString(table);
    assertTrue(whole.contains(",(1/11),proved,"), whole);
    Files.writeString(table, whole.replaceAll("[()]", ""));
    Invocation.of(command).exits(0).warns("2 of 2 done");
    assertEquals(whole, Files.readString(table));
  }

  @Test
  void aConditionGetsAColumnAndSurvivesResuming() throws IOException {
    sweep().exits(0);
    List<String> lines = new ArrayList<>(Files.readAllLines(table));
    lines.set(2, lines.get(2) + ",if h is finite at x");
    Files.write(table, lines);
    for (int run = 0; run < 2; run++) {
      sweep().exits(0).prints("3 proved (1 under a condition)");
      assertEquals(
          List.of(lines.get(0) + ",conditions", lines.get(1) + ",", lines.get(2)),
          Files.readAllLines(table).subList(0, 3));
    }
  }

  @Test
  void sweepsThatShareAFolderKeepEachItsCertificates() throws IOException {
    Path kept = folder.resolve("kept");
    for (String setting : List.of("L=4", "L=5", "L=5"))
      Invocation.of(
              "sweep",
              problem,
              "--over",
              "alpha=0.1",
              "--set",
              setting,
              "-o",
              folder.resolve(setting),
              "--certificates",
              kept)
          .exits(0);
    Invocation.of("verify", (Object) kept.toFile().listFiles())
        .exits(0)
        .prints("L = 4")
        .prints("L = 5");
    assertEquals(2, kept.toFile().list().length);
  }

  @Test
  void aSettingNeedOnlySuitTheSweptValues() {
    Invocation.of("sweep", problem, "--set", "m=20", "--over", "L=30,40", "-o", table)
        .exits(0)
        .prints("2 proved");
    Invocation.of("sweep", problem, "--set", "mu=20", "--over", "L=30", "-o", table)
        .refuses("cannot set `mu`");
  }

  @Test
  void aListSurvivesEveryFlagAndCell() throws IOException {
    Files.writeString(
        problem,
        """
        let h = [1/2, 1/2]
        function f: SmoothConvex(1)
        minimizer xs of f
        state x
        step
          next x = x - h[k]*grad f(x)
        end
        assume initial(|x - xs|^2) <= 1
        maximize at(2, f(x) - f(xs))
        """);
    Path kept = folder.resolve("c.json");
    Invocation.of("audit", problem, "--set", "h=[1, 1]", "--value", "0.1", "-o", kept).exits(0);
    Invocation.of("verify", kept, "--problem", problem, "--set", "h=[1, 1]").exits(0);
    Invocation.of("verify", kept, "--problem", problem, "--set", "h=[1, 2]").exits(1);
    Invocation.of("sweep", problem, "--over", "h=[1, 1],[1, 1/2]", "-o", table).exits(0);
    Invocation.of("audit", problem, "--table", table, "--column", "upper")
        .exits(0)
        .prints("h=[1, 1] upper=0.1")
        .prints("2 proved");
  }
}
