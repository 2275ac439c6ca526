// What the server's routes give. Any reply may instead be trouble, with only a status and a message.

interface Trouble { status?: string; message?: string }

interface Quantity { name: string; value: number | string; unit: string }

/** One that is text has no value. */
interface Parameter { name: string; value?: number; unit: string }

interface ModelReply extends Trouble {
  revision?: string;
  solvers: string[];
  adapters: string[];
  gist?: string;
  file: string;
  exists: boolean;
  editable: boolean;
  command: string[];
  parameters?: Parameter[];
}

type Cell = number | string | null;
interface Column { name: string; unit: string; style: string }
interface Section { title: string; columns: Column[]; rows: Cell[][] }
interface Margin { path: string; place: string; code: string; turn: number; kind: string; label: string; about: string }
interface Choice { name: string; kind: string; option: string; open: boolean; menu: number; cells: Quantity[] }
interface RunnerUp { choice: string; status: string; option?: string; worseBy?: number }
interface Fault { file: string; line?: number; cause: string }

interface Findings extends Trouble {
  summary?: string[];
  warnings?: { message: string }[];
  faults?: Fault[];
  sections?: Section[];
}

interface Result extends Findings {
  cost?: number;
  seconds?: number;
  objective?: { maximize: boolean; unit: string };
  variables?: Record<string, number>;
  units?: Record<string, string>;
  values?: Record<string, number>;
  valueUnits?: Record<string, string>;
  costs?: { subsystem: string; item: string }[];
  sensitivities?: Record<string, number>;
  overrides?: Quantity[];
  runnersUp?: RunnerUp[];
  conflict?: { remedies?: { parameter: string; to: number; unit: string }[] };
  page?: {
    gist: string;
    ticket?: string;
    method?: string;
    margins?: Margin[];
    inputs?: Quantity[];
    picks?: Choice[];
    menus?: string[][];
    refused?: Record<string, string>;
  };
}

/** A result as the page keeps it, with the case that it answers. One that is restored came from the browser's store, not from this server. */
interface Answer extends Result { asked: string; time: number; restored?: boolean }

interface Progress extends Trouble { stage?: string; round?: number; cost?: number; bound?: number; gap?: number; unit?: string; charts?: string }
interface CurveReply extends Findings { charts?: string }
interface FrontReply extends Findings { page?: { charts: string; limits: number[][]; unit: string } }

interface Problem { severity: 'error' | 'warning'; message: string; file?: string; line?: number; from?: number; to?: number }
interface Example { title: string; about: string; files: Record<string, string> }

interface Replies {
  model: ModelReply;
  answer: Result;
  progress: Progress;
  stop: Trouble;
  leave: Trouble;
  curve: CurveReply;
  check: Findings;
  front: FrontReply;
  inspect: Trouble & { problems: Problem[]; files?: { name: string; path: string; version: string; text?: string; lock: string; isModel: boolean }[] };
  colour: Trouble & { spans?: [number, number, string][] };
  complete: Trouble & { from: number; options?: { label: string; detail: string }[] };
  mention: Trouble & { from: number; to: number; detail?: string; names: string[] };
  save: Trouble & { versions?: Record<string, string>; refusals: Record<string, string> };
  examples: Trouble & { examples?: Example[] };
}
