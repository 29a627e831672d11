package dev.gradus.internal.server.iiif;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.gradus.internal.server.http.Request;
import dev.gradus.internal.server.http.Response;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A JSON-LD document under construction, whose fields keep their order. */
final class JsonLd {
  private static final Gson GSON = new GsonBuilder().disableHtmlEscaping().create();

  private final Map<String, Object> fields = new LinkedHashMap<>();

  static JsonLd resource(String id, String type) {
    return new JsonLd().with("id", id).with("type", type);
  }

  /** Adds a string, a number, another {@code JsonLd} or a list of these. */
  JsonLd with(String name, Object value) {
    fields.put(name, plain(value));
    return this;
  }

  JsonLd size(long width, long height) {
    return with("width", width).with("height", height);
  }

  /** A label in no particular language. */
  JsonLd label(String text) {
    return with("label", Map.of("none", List.of(text)));
  }

  /** The answer, as JSON-LD unless the client accepts plain JSON alone (section 5.1). */
  Response respond(Request request, String context) {
    Map<String, Object> document = new LinkedHashMap<>(Map.of("@context", context));
    document.putAll(fields);
    String accepted = request.header("Accept");
    String type =
        accepted.contains("application/json") && !accepted.contains("application/ld+json")
            ? "application/json"
            : "application/ld+json;profile=\"" + context + "\"";
    return Response.of(200, type, GSON.toJson(document).getBytes(UTF_8))
        .header("Vary", "Accept")
        .header("Cache-Control", "no-cache");
  }

  private static Object plain(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(JsonLd::plain).toList();
    }
    return value instanceof JsonLd nested ? nested.fields : value;
  }
}
