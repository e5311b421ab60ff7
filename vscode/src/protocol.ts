/** What the server adds to the Language Server Protocol. docs/editors.md describes it. */

export interface Status {
  uri: string;
  version: number;
  stage: "pending" | "solved" | "errors" | "needs-input" | "over-budget" | "unsolvable";
  summary: string;
  /** Whether only a simulation can answer for the model. */
  simulated: boolean;
  /** Each INPUT, with its value or else "". */
  inputs: Record<string, string>;
  /** The chosen mission time, or else "". */
  time: string;
  /** Whether the value of an input may have caused an error. */
  rejected: boolean;
  /** Equal for two statuses only if the text, the files that it reads and the choices are. */
  fingerprint: string;
  /** Those that fit the model. */
  commands: string[];
  /** The files that it reads, relative to its folder. */
  reads: string[];
}

/** A line of the model, or of a file that it reads. */
export interface Place {
  line: number;
  file?: string;
}

export interface Choices {
  /** "" takes a value back. */
  set?: Record<string, string>;
  /** "" for the model's own. */
  time?: string;
}

export interface Interval {
  lower: number;
  upper: number;
}

export interface Answers {
  results: Result[];
  warnings: string[];
}

export interface Result extends Interval {
  time: number;
  parameters: Record<string, number>;
  guarantee: string;
  method: string;
  states: number;
  causes: Cause[];
  unreliability: number;
  /** These come only from Explain. */
  constants?: (Place & { name: string; value: number; figure: string })[];
  paths?: Path[];
}

export interface Path extends Place {
  /** How many paths it stands for. */
  count: number;
  probability: number;
  lower: number;
  /** None if the probability and the count are only lower limits. */
  upper: number | null;
  figure: string;
  cause: string;
  steps: (Place & { rule: string; change: string })[];
}

/** A result whose guarantee is "confidence". */
export interface Sample extends Result {
  seed: number;
  missions: number;
  failures: number;
  steering: "none" | "informed" | "rough";
  doubtful: boolean;
  curve: (Interval & { time: number; probability: number })[];
  records: { name: string; count: number; mean: number | null; deviation: number | null }[];
}

export interface Cause extends Interval, Place {
  label: string;
  probability: number;
  /** Only where stages have a part in it. */
  kind?: string;
  /** Only for a DEATHIF in a loop. */
  passes?: (Interval & { variables: Record<string, number>; probability: number })[];
}
