package org.relmodel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An editor that talks to a real server process, and takes nothing but messages from it. */
final class Editor implements AutoCloseable {
  private static final Gson GSON = new Gson();
  private static final Pattern HEADER = Pattern.compile("Content-Length: (\\d+)\r\n\r\n");

  final Process server;

  private final BlockingQueue<JsonObject> arriving = new LinkedBlockingQueue<>();
  private final List<JsonObject> unclaimed = new ArrayList<>();
  private int serial;

  /** Starts a server, and initializes it with parameters given as JSON. */
  Editor(String parameters) throws IOException {
    this();
    result("initialize", JsonParser.parseString(parameters));
    tell("initialized", Map.of());
  }

  /** Starts a server, and sends it nothing. */
  Editor() throws IOException {
    server =
        new ProcessBuilder(Processes.JAVA.toString(), "-jar", Processes.JAR.toString(), "lsp")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    Thread reader = new Thread(this::read);
    reader.setDaemon(true);
    reader.start();
  }

  private void read() {
    try (InputStream in = server.getInputStream()) {
      StringBuilder header = new StringBuilder();
      for (int next = in.read(); next >= 0; next = in.read()) {
        if (header.append((char) next).toString().endsWith("\r\n\r\n")) {
          Matcher length = HEADER.matcher(header);
          if (!length.matches()) {
            throw new IOException("not a header: " + header);
          }
          arriving.add(
              JsonParser.parseString(
                      new String(in.readNBytes(Integer.parseInt(length.group(1))), UTF_8))
                  .getAsJsonObject());
          header.setLength(0);
        }
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private void send(Map<String, Object> fields) {
    JsonObject message = GSON.toJsonTree(fields).getAsJsonObject();
    message.addProperty("jsonrpc", "2.0");
    byte[] body = message.toString().getBytes(UTF_8);
    try {
      server
          .getOutputStream()
          .write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
      server.getOutputStream().write(body);
      server.getOutputStream().flush();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  void tell(String method, Object params) {
    send(Map.of("method", method, "params", params));
  }

  int ask(String method, Object params) {
    send(Map.of("id", ++serial, "method", method, "params", params));
    return serial;
  }

  JsonObject reply(int id) {
    return await(message -> !message.has("method") && message.get("id").getAsInt() == id);
  }

  JsonElement result(String method, Object params) {
    JsonObject reply = reply(ask(method, params));
    assertThat(reply.has("error")).as("%s", reply).isFalse();
    return reply.get("result");
  }

  /**
   * The parameters of the first notification of a kind, not yet claimed, that has all the texts.
   */
  JsonObject heard(String method, String... texts) {
    Predicate<JsonObject> isWanted =
        message ->
            message.has("method")
                && message.get("method").getAsString().equals(method)
                && Arrays.stream(texts).allMatch(message.toString()::contains);
    return await(isWanted).getAsJsonObject("params");
  }

  private JsonObject await(Predicate<JsonObject> isWanted) {
    try {
      while (unclaimed.stream().noneMatch(isWanted)) {
        JsonObject next = arriving.poll(60, TimeUnit.SECONDS);
        assertThat(next).as("a message after %s", unclaimed).isNotNull();
        unclaimed.add(next);
      }
    } catch (InterruptedException interrupted) {
      throw new AssertionError(interrupted);
    }
    JsonObject wanted = unclaimed.stream().filter(isWanted).findFirst().orElseThrow();
    unclaimed.remove(wanted);
    return wanted;
  }

  void open(String uri, String text) {
    tell(
        "textDocument/didOpen",
        Map.of(
            "textDocument",
            Map.of("uri", uri, "languageId", "relmodel", "version", 1, "text", text)));
  }

  void replace(String uri, int version, Map<String, Object> range, String text) {
    tell(
        "textDocument/didChange",
        Map.of(
            "textDocument",
            Map.of("uri", uri, "version", version),
            "contentChanges",
            List.of(Map.of("range", range, "text", text))));
  }

  /** The title of the first lens, for which a plain editor waits until the analysis has ended. */
  String answer(String uri) {
    JsonElement lens = result("textDocument/codeLens", about(uri)).getAsJsonArray().get(0);
    return lens.getAsJsonObject().getAsJsonObject("command").get("title").getAsString();
  }

  String hover(String uri, int line, int character) {
    return result("textDocument/hover", at(uri, line, character))
        .getAsJsonObject()
        .getAsJsonObject("contents")
        .get("value")
        .getAsString();
  }

  static Map<String, Object> command(String name, Object... arguments) {
    return new HashMap<>(Map.of("command", name, "arguments", List.of(arguments)));
  }

  static Map<String, Object> about(String uri, Object... moreFields) {
    Map<String, Object> params = new HashMap<>(Map.of("textDocument", Map.of("uri", uri)));
    for (int at = 0; at < moreFields.length; at += 2) {
      params.put((String) moreFields[at], moreFields[at + 1]);
    }
    return params;
  }

  static Map<String, Object> at(String uri, int line, int character, Object... moreFields) {
    Map<String, Object> params = about(uri, moreFields);
    params.put("position", Map.of("line", line, "character", character));
    return params;
  }

  static Map<String, Object> range(int line, int from, int to) {
    return Map.of(
        "start",
        Map.of("line", line, "character", from),
        "end",
        Map.of("line", line, "character", to));
  }

  /** A range as it stands in the server's messages. */
  static String written(int line, int from, int to) {
    return "{\"start\":{\"line\":%1$s,\"character\":%2$s},\"end\":{\"line\":%1$s,\"character\":%3$s}}"
        .formatted(line, from, to);
  }

  @Override
  public void close() {
    server.destroyForcibly();
  }
}
