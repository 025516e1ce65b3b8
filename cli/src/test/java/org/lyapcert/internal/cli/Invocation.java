package org.lyapcert.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.lyapcert.internal.files.Workspace;

/** One command, run in this process. */
record Invocation(int code, String out, String err) {
  /** An array among the arguments is spread out. */
  static Invocation of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words =
        Arrays.stream(args)
            .flatMap(arg -> arg instanceof Object[] more ? Arrays.stream(more) : Stream.of(arg))
            .map(String::valueOf)
            .toArray(String[]::new);
    int code =
        new Session(Workspace.disk(), new PrintWriter(out), new PrintWriter(err), () -> false)
            .run(words);
    return new Invocation(code, out.toString(), err.toString());
  }

  static Path example(String name) {
    return Path.of("..", "examples", name + ".lyap");
  }

  Invocation exits(int expected) {
    assertEquals(expected, code, out + err);
    return this;
  }

  Invocation prints(String text) {
    assertTrue(out.contains(text), out + err);
    return this;
  }

  Invocation warns(String text) {
    assertTrue(err.contains(text), out + err);
    return this;
  }

  void refuses(String cause) {
    assertEquals("", exits(Exit.BAD_INPUT).warns(cause).out);
  }

  JsonNode json() throws JsonProcessingException {
    return new ObjectMapper().readTree(out);
  }
}
