package org.lyapcert.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lyapcert.internal.files.Digest;

class ServerTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;
  private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
  private final PipedWriter requests = new PipedWriter();
  private CompletableFuture<Integer> exit;
  private String descent;

  @BeforeEach
  void start() throws Exception {
    descent = Files.readString(Invocation.example("gradient-descent"));
    PipedReader input = new PipedReader(requests, 1 << 16);
    PrintWriter output =
        new PrintWriter(Writer.nullWriter()) {
          @Override
          public void print(String line) {
            replies.add(line);
          }
        };
    exit = CompletableFuture.supplyAsync(() -> new Server(output).serve(input));
    assertEquals(1, next().get("protocol").asInt());
  }

  @AfterEach
  void endsWithItsInput() throws Exception {
    requests.close();
    assertEquals(0, exit.get());
  }

  private void send(String line) throws IOException {
    requests.write(line + "\n");
    requests.flush();
  }

  private void send(int id, String problem, String command) throws IOException {
    send(
        JSON.writeValueAsString(
            Map.of(
                "id",
                id,
                "args",
                command.split(" "),
                "cwd",
                folder.toString(),
                "files",
                Map.of("p.lyap", problem),
                "capture",
                List.of("p.cert.json"))));
  }

  private JsonNode next() throws Exception {
    return JSON.readTree(replies.take());
  }

  @Test
  void requestsOfOneNameAtOnceGetEachItsOwnAnswerAndTouchNoFile() throws Exception {
    IntFunction<String> problem = n -> descent.replace("L = 10", "L = " + n);
    for (int n = 2; n <= 8; n += 2) send(n, problem.apply(n), "prove p.lyap --json");
    for (int i = 0; i < 4; i++) {
      JsonNode reply = next();
      int n = reply.get("id").asInt();
      JsonNode result = JSON.readTree(reply.get("stdout").asText());
      assertEquals((n - 1) + "/" + (n + 1), result.at("/upper/exact").asText());
      assertEquals(Digest.of(problem.apply(n)), result.get("problem_sha256").asText());
      assertTrue(reply.at("/files/p.cert.json").asText().contains("L = " + n));
    }
    assertEquals(0, folder.toFile().list().length);
  }

  @Test
  void goesOnAfterBadInputAndSaysWhereItIs() throws Exception {
    for (String line :
        List.of("{", "7", "{}", "{\"args\":[1]}", "{\"args\":[],\"cwd\":\"\\u0000\"}")) {
      send(line);
      assertEquals(Exit.BAD_INPUT, next().get("exit").asInt(), line);
    }
    send(1, descent.replace("alpha*", "alpah*"), "prove p.lyap --json");
    JsonNode error = next().get("error");
    assertEquals(List.of(11, 16), List.of(error.get("line").asInt(), error.get("column").asInt()));
    assertEquals("did you mean `alpha`?", error.get("hint").asText());
    send(1, descent, "sweep p.lyap --over L=2,3 -o here.csv");
    assertEquals(0, next().get("exit").asInt());
    assertEquals(3, Files.readAllLines(folder.resolve("here.csv")).size());
  }

  @Test
  void aCancelledSweepAnswersAndRecordsNothingCutShort() throws Exception {
    send(1, descent, "sweep p.lyap --over L=2:3:20000 -o long.csv");
    send("{\"cancel\":1}");
    assertEquals(Exit.INTERRUPTED, next().get("exit").asInt());
    Path table = folder.resolve("long.csv");
    assertFalse(Files.exists(table) && Files.readString(table).contains("undecided"));
  }
}
