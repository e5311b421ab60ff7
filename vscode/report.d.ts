/** What the report's scripts find in their page. They are checked here, where the compiler is. */
declare const echarts: typeof import("echarts");
declare const dagre: typeof import("dagre");

interface Window {
  acquireVsCodeApi?: () => { postMessage(message: unknown): void };
  relmodelHost?: (json: string) => void;
}
