package org.relmodel.report.html;

import com.google.common.collect.Lists;
import j2html.tags.DomContent;
import java.util.List;
import org.relmodel.analysis.result.GraphExcerpt;
import org.relmodel.analysis.source.Prose;

/** The state graph, which a script lays out. */
record GraphSection(GraphExcerpt excerpt, SourceListing source) {
  /** What the script reads. */
  private record Data(List<NodeData> nodes, List<EdgeData> edges) {}

  private record NodeData(List<String> label, String role) {}

  private record EdgeData(int from, int to, List<String> label, boolean isLikeliest) {}

  DomContent render() {
    if (excerpt.edges().isEmpty()) {
      return Markup.NOTHING;
    }
    Data data =
        new Data(
            Lists.transform(excerpt.nodes(), GraphSection::node),
            Lists.transform(excerpt.edges(), GraphSection::edge));
    return Markup.section(
        "State graph",
        Markup.note(
            "The start has a thick border, failures a double one, and the likeliest path is bold. Each arrow has its rate and its line. A state of many variables shows those that differ from the start."
                + (excerpt.isLumped()
                    ? " Each state stands for all that differ from it only in the order of interchangeable parts."
                    : "")),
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
                                it.rule().<Object>map(source::link).orElse("")))
                    .toList())));
  }

  private DomContent state(int node) {
    GraphExcerpt.Node state = excerpt.nodes().get(node);
    return Markup.quote(
        String.join(state.role() == GraphExcerpt.Role.DEAD ? " " : ", ", state.label()));
  }

  private static NodeData node(GraphExcerpt.Node node) {
    return new NodeData(Lists.transform(node.label(), Prose::printable), node.role().name());
  }

  private static EdgeData edge(GraphExcerpt.Edge edge) {
    List<String> label =
        edge.rule()
            .map(it -> List.of(edge.rate(), Prose.printable("line " + it.lineLabel())))
            .orElse(List.of(edge.rate()));
    return new EdgeData(edge.from(), edge.to(), label, edge.isLikeliest());
  }
}
