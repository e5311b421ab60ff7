package org.relmodel.dsl.ide.lsp;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/**
 * Passes a message on only between initialize and shutdown, and a request only if the server offers
 * its method.
 */
final class Lifecycle implements Endpoint {
  private enum Phase {
    NEW,
    RUNNING,
    SHUT_DOWN
  }

  private final Endpoint server;
  private final Set<String> offered;
  private volatile Phase phase = Phase.NEW;

  Lifecycle(LanguageServer server) {
    this.server = ServiceEndpoints.toEndpoint(server);
    offered =
        Stream.of(
                implemented(server, LanguageServer.class, ""),
                implemented(
                    server.getTextDocumentService(), TextDocumentService.class, "textDocument/"),
                implemented(server.getWorkspaceService(), WorkspaceService.class, "workspace/"))
            .flatMap(it -> it)
            .collect(Collectors.toSet());
  }

  /**
   * The requests that a service implements. LSP4J's interfaces have a default for every other,
   * which fails as an internal error.
   */
  private static Stream<String> implemented(Object service, Class<?> protocol, String segment) {
    Set<String> own =
        Arrays.stream(service.getClass().getDeclaredMethods())
            .map(Method::getName)
            .collect(Collectors.toSet());
    return Arrays.stream(protocol.getMethods())
        .filter(it -> own.contains(it.getName()) && it.isAnnotationPresent(JsonRequest.class))
        .map(
            method -> {
              JsonRequest request = method.getAnnotation(JsonRequest.class);
              return (request.useSegment() ? segment : "")
                  + (request.value().isEmpty() ? method.getName() : request.value());
            });
  }

  @Override
  public CompletableFuture<?> request(String method, Object parameter) {
    boolean initializes = method.equals("initialize");
    if (phase == Phase.SHUT_DOWN) {
      return refusal(ResponseErrorCode.InvalidRequest, "the server has been shut down");
    } else if (phase == Phase.NEW && !initializes) {
      return refusal(
          ResponseErrorCode.ServerNotInitialized, "the first request must be initialize");
    } else if (phase == Phase.RUNNING && initializes) {
      return refusal(ResponseErrorCode.InvalidRequest, "the server has been initialized already");
    } else if (!offered.contains(method)) {
      return refusal(ResponseErrorCode.MethodNotFound, "the server does not offer " + method);
    }
    CompletableFuture<?> reply = server.request(method, parameter);
    phase = method.equals("shutdown") ? Phase.SHUT_DOWN : Phase.RUNNING;
    return reply;
  }

  private static CompletableFuture<?> refusal(ResponseErrorCode code, String message) {
    return CompletableFuture.failedFuture(Session.errorResponse(code, message));
  }

  @Override
  public void notify(String method, Object parameter) {
    if (phase == Phase.RUNNING || method.equals("exit")) {
      server.notify(method, parameter);
    }
  }
}
