package org.lyapcert.internal.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.files.Workspace;
import org.lyapcert.internal.job.Watchdog;
import org.lyapcert.internal.report.Json;

/**
 * {@code lyapcert serve}: runs commands for one parent, with a line of JSON each way. The protocol
 * is in docs/commands.md.
 */
final class Server {
  private static final int PROTOCOL = 1;
  private static final long TO_TIDY_UP_MILLIS = 500;

  private final PrintWriter replies;
  private final ObjectMapper mapper =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private final Map<JsonNode, Thread> running = new ConcurrentHashMap<>();

  Server(PrintWriter replies) {
    this.replies = replies;
    mapper
        .getFactory()
        .setStreamReadConstraints(
            StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build());
  }

  /** Serves until the input ends. */
  int serve(Reader input) {
    send(Json.object().put("ready", true).put("protocol", PROTOCOL).put("version", Main.VERSION));
    try (BufferedReader lines = new BufferedReader(input)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (!line.isBlank()) accept(line);
      }
      // An interrupt also ends the proof assistants that a command has started.
      running.values().forEach(Thread::interrupt);
      for (Thread thread : running.values()) thread.join(TO_TIDY_UP_MILLIS);
      return 0;
    } catch (IOException | InterruptedException e) {
      return Exit.BAD_INPUT;
    }
  }

  private void accept(String line) {
    JsonNode id = NullNode.getInstance();
    try {
      JsonNode request = mapper.readTree(line);
      if (request.has("cancel")) {
        Thread thread = running.get(request.get("cancel"));
        if (thread != null) thread.interrupt();
        return;
      }
      if (request.has("id")) id = request.get("id");
      start(id, request);
    } catch (JsonProcessingException e) {
      reject(id, "this is not JSON: " + e.getOriginalMessage());
    } catch (IllegalArgumentException e) {
      reject(id, String.valueOf(e.getMessage()));
    }
  }

  private void start(JsonNode id, JsonNode request) {
    if (!request.has("args")) throw new IllegalArgumentException("a request needs `args`");
    String[] args = texts(request, "args").toArray(String[]::new);
    List<String> capture = texts(request, "capture");
    if (request.hasNonNull("files") && !request.get("files").isObject())
      throw new IllegalArgumentException("`files` must be an object");
    Map<Path, String> given = new HashMap<>();
    request
        .path("files")
        .properties()
        .forEach(file -> given.put(Path.of(file.getKey()), text(file.getValue(), "files")));
    Workspace files =
        new Workspace(
            Path.of(request.hasNonNull("cwd") ? text(request.get("cwd"), "cwd") : ""),
            given,
            capture.stream().map(Path::of).collect(Collectors.toSet()));
    Thread thread =
        Watchdog.thread(
            () -> {
              ObjectNode reply = reply(id, files, capture, session -> session.run(args));
              running.remove(id);
              send(reply);
            });
    // A reply may be too large for the memory, and its request must still be answered.
    thread.setUncaughtExceptionHandler(
        (failed, e) -> {
          running.remove(id, failed);
          reject(id, "cannot reply: " + e);
        });
    if (running.putIfAbsent(id, thread) != null)
      reject(NullNode.getInstance(), "the id " + id + " is in use");
    else thread.start();
  }

  private static List<String> texts(JsonNode request, String field) {
    if (request.hasNonNull(field) && !request.get(field).isArray())
      throw new IllegalArgumentException("`" + field + "` must be an array");
    List<String> texts = new ArrayList<>();
    request.path(field).forEach(entry -> texts.add(text(entry, field)));
    return texts;
  }

  private static String text(JsonNode value, String field) {
    if (!value.isTextual())
      throw new IllegalArgumentException("`" + field + "` takes only strings");
    return value.textValue();
  }

  private void reject(JsonNode id, String reason) {
    send(
        reply(
            id,
            Workspace.disk(),
            List.of(),
            session -> session.refuse(new UserError("lyapcert serve: " + reason))));
  }

  private static ObjectNode reply(
      JsonNode id, Workspace files, List<String> capture, ToIntFunction<Session> command) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Session session = new Session(files, new PrintWriter(out), new PrintWriter(err), () -> false);
    ObjectNode reply = Json.object().set("id", id);
    reply
        .put("exit", command.applyAsInt(session))
        .put("stdout", out.toString())
        .put("stderr", err.toString());
    ObjectNode texts = reply.putObject("files");
    for (String name : capture) {
      String text = files.captured(Path.of(name));
      if (text != null) texts.put(name, text);
    }
    if (session.failure != null) reply.set("error", Json.error(session.failure));
    if (session.wornOut || Watchdog.hasAbandoned()) reply.put("retire", true);
    return reply;
  }

  private synchronized void send(ObjectNode reply) {
    replies.print(Json.text(reply) + "\n");
    replies.flush();
  }
}
