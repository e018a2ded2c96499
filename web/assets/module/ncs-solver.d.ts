/** Numbers by the name of a connection, or of an objective. */
export type ByName = Record<string, number>;
export type Order = "random" | "descending" | "ascending" | "given";
export type Measure = "asf" | "weighted-sum" | "time-first" | "deadline";

export interface Scenario {
  version?: 1;
  title?: string;
  description?: string;
  currency?: string;
  connections: {
    name?: string;
    mbps?: number;
    latencyMs?: number;
    pricePerMB?: number;
    pricePerMinute?: number;
    backlogSeconds?: number;
    up?: boolean;
    /** A recording of the rate. Like `events`, it plays no part in a plan. */
    rates?: { everySeconds: number; mbps: number[] };
  }[];
  components: { name?: string; bytes?: number; only?: string[]; seconds?: ByName; cost?: ByName }[];
  objectives?: { name: string; unit?: string; perMB?: ByName; perSecond?: ByName }[];
  preference?: Partial<Preference> & { balance?: number };
  method?: {
    initial?: "scalarized" | "unprojected" | "even-count" | "fastest" | "cheapest-within";
    timeBoundSeconds?: number;
    order?: Order;
    exchangeOrder?: Order | "same";
    passes?: number | "until-stable";
    sendOrder?: Order;
    seed?: number;
  };
  events?: { at: number; connection: string; up?: boolean; mbps?: number; pricePerMB?: number; pricePerMinute?: number }[];
}

export interface Preference {
  ideal: ByName;
  nadir: ByName;
  reference: ByName;
  weights: ByName;
  rho: number;
  measure?: Measure;
  deadlineSeconds?: number;
}

export interface Options {
  solver?: "heuristic" | "improved" | "exact";
  seed?: number;
  gap?: number;
  /** For `pareto`: stop once the front's `within` is at most this. Without it a small front is complete, and any other within 0.005. */
  within?: number;
  /** Replaces the default budget of a search. */
  work?: number;
  /** Seconds, or a duration such as "500ms". */
  timeLimit?: number | string;
  trace?: boolean;
  timing?: boolean;
}

export type Schedule = { connection: string; components: { name: string; start: number; end: number }[] }[];

export interface Step {
  phase: "initial" | "exchange" | "ordering";
  pass?: number;
  component: string;
  from?: string;
  to: string;
  share?: number;
  candidates: ByName;
  objectives: ByName;
  value: number;
}

export interface Result {
  status: "heuristic" | "optimal" | "limit" | "infeasible";
  objectives: ByName;
  value: number;
  bound?: number;
  overrunSeconds?: number;
  preference: Preference;
  schedule: Schedule;
  steps?: Step[];
  elapsedMs?: number;
}

export interface Front {
  complete: boolean;
  /** For every schedule there is a point that is at most this × (nadir − ideal) worse in time and in cost. A complete front has 0. */
  within: number;
  points: { objectives: ByName; schedule: Schedule }[];
}

/**
 * Solves a scenario, given as an object or as JSON text, on the calling thread.
 * Bad input rejects with an Error that names the place and the cause.
 */
export function solve(scenario: Scenario | string, options?: Options): Promise<Result>;

/** Finds the time × cost front. */
export function pareto(scenario: Scenario | string, options?: Pick<Options, "within" | "seed" | "work" | "timeLimit">): Promise<Front>;

/** Returns the model in the LP format. */
export function exportLP(scenario: Scenario | string): Promise<string>;
