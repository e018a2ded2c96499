// What Go and JavaScript say to each other. The Go side is web/dom, web/page.go and web/internal/state.

interface Action {
  type: string;
  id?: string;
  value?: string;
  x?: number;
  y?: number;
  gesture?: number;
  files?: { name: string; bytes: number }[];
}

interface Update {
  announce?: string;
  focus?: string;
  charts?: Record<string, object>;
  blocks: Record<number, [className: string, style: string, title: string, id: string, text: string]>;
  blockCount: number;
  compareJob: number;
  tickMs: number;
}

type Ask = (question: Action) => string;
type Dispatch = (action: Action) => void;

/** Each function returns an Error rather than throwing it. */
interface Engine {
  handle(action: string): [update: string, patches: [id: string, html: string][]] | Error;
  ask(question: string): string | Error;
  work(kind: string, input: Uint8Array, report: (report: string) => void): null | Error;
}

/** Set by the build: the hashed names of files that are loaded later, and the background thread's script. */
declare const ASSETS: { wasm: string; charts: string; background: string };

declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

declare var ncsStarted: ((exports: never) => void) | undefined;
declare var ncsECharts: { init: typeof import("echarts/core").init } | undefined;

/** The build points this at wasm_exec.js of the Go in use. */
declare module "go-wasm-exec";
