/** @hpcc-js/wasm takes these types from a package that it does not install. */
declare module "@hpcc-js/wasm-graphviz" {
  export class Graphviz {
    static load(): Promise<Graphviz>;
    layout(dot: string, format: "plain", engine: "dot"): string;
  }
}
