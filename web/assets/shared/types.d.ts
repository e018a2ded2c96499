// What Go and JavaScript say to each other. The Go side is web/dom, web/redraw.go and web/internal/action.

/** The name of a Go type in lower case with hyphens, and that type's fields. */
interface Action {
  type: string;
  /** The number of the host page's call that this action answers. */
  call?: number;
  [argument: string]: unknown;
}

interface ChartData {
  template: string;
  xAxis: object;
  yAxis: object;
  series: { look: string; name: string; data: number[][]; bands?: object[] }[];
}

interface Update {
  announce?: string;
  focus?: string;
  charts?: Record<string, ChartData>;
  blocks?: Record<number, [className: string, style: string, title: string, which: string, text: string]>;
  blockCount: number;
  compareJob: number;
  importJob: number;
  tickMs: number;
  document: { id: number; edited: boolean };
  revision: string;
  trouble?: string;
  unhandled?: string;
  events?: object[];
  position?: object;
}

type Patch = [id: string, html: string];

/** web/recording.go explains it. */
interface Recording {
  regions: Record<string, string[]>;
  frames: { shows: Record<string, number>; update: Update; leads: Record<string, number>; reach: Action[] | null }[];
  steps: number;
  prepare: Action[] | null;
}

type Ask = (question: Action) => string;
type Dispatch = (action: Action) => void;

/** Each function returns an Error rather than throwing it. */
interface Engine {
  handle(action: string): [update: string, patches: Patch[]] | Error;
  ask(question: string): string | Error;
  work(kind: string, input: Uint8Array, report: (report: string) => void): null | Error;
}

/** Set by the build: the hashed names of files that are loaded later, the WASM's length, the background thread's script, and the charts' templates. */
declare const ASSETS: Record<
  "wasm" | "wasmBytes" | "charts" | "packed" | "importer" | "importerJS" | "background" | "templates" | "files" | "release",
  string
>;

/** What the service worker uses of its global scope. TypeScript cannot load its own types for that beside the document's. */
interface ServiceWorkerScope {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void>; matchAll(): Promise<unknown[]> };
  skipWaiting(): Promise<void>;
  addEventListener(
    type: "install" | "activate" | "fetch",
    listener: (event: { request: Request; waitUntil(work: Promise<unknown>): void; respondWith(answer: Promise<Response>): void }) => void,
  ): void;
}

declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** The WASM, gzipped and in base64, where it cannot be fetched. */
declare var ncsPackedWasm: string | undefined;
declare var ncsPackedImporter: string | undefined;
declare var ncsPackedLab: string | undefined;
declare var ncsPackedCollect: string | undefined;
declare var ncsStarted: ((exports: unknown) => void) | undefined;
declare var ncsECharts: { init: typeof import("echarts/core").init; still(chart: ChartData): string; templates: string } | undefined;

/** The build points this at wasm_exec.js of the Go in use. */
declare module "go-wasm-exec";
