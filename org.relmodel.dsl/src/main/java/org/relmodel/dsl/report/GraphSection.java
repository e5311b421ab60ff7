package org.relmodel.dsl.report;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import j2html.tags.DomContent;
import java.util.List;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.analysis.Excerpt;
import org.relmodel.dsl.output.Json;

/** The state graph, which a script lays out. */
record GraphSection(Excerpt excerpt, SourceListing source) {
  DomContent render() {
    if (excerpt.edges().isEmpty()) {
      return Markup.NOTHING;
    }
    JsonObject data = new JsonObject();
    data.add("nodes", Json.array(excerpt.nodes(), GraphSection::node));
    data.add("edges", Json.array(excerpt.edges(), GraphSection::edge));
    return Markup.section(
        "State graph",
        Markup.note(
            "The start has a thick border, failures a double one, and the likeliest path is bold. Each arrow has its rate and its line. A state of many variables shows those that differ from the start."),
        Markup.figure(
            "graph",
            excerpt.isWhole() ? "The whole graph" : "The states of the likeliest paths",
            data,
            Markup.table(
                List.of("From", "To", "Rate", "Line"),
                excerpt.edges().stream()
                    .map(
                        it ->
                            List.<Object>of(
                                state(it.from()),
                                state(it.to()),
                                it.rate(),
                                it.line() > 0
                                    ? source.link(it.line(), Integer.toString(it.line()))
                                    : ""))
                    .toList())));
  }

  private DomContent state(int node) {
    Excerpt.Node state = excerpt.nodes().get(node);
    return Markup.quote(String.join(state.role() == Excerpt.Role.DEAD ? " " : ", ", state.label()));
  }

  private static JsonObject node(Excerpt.Node node) {
    JsonObject fields = new JsonObject();
    fields.add("label", Json.array(node.label(), it -> new JsonPrimitive(Prose.printable(it))));
    fields.addProperty("role", node.role().name());
    return fields;
  }

  private static JsonObject edge(Excerpt.Edge edge) {
    JsonObject fields = new JsonObject();
    fields.addProperty("from", edge.from());
    fields.addProperty("to", edge.to());
    fields.add(
        "label",
        Json.array(
            edge.line() > 0 ? List.of(edge.rate(), "line " + edge.line()) : List.of(edge.rate()),
            JsonPrimitive::new));
    fields.addProperty("isLikeliest", edge.isLikeliest());
    return fields;
  }
}
