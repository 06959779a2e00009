/* What report/html/ writes. Times are picoseconds unless their names end in _s. */

/** Lit dots are 32 hex digits, one for each SEG, whose bit k is the dot on COMk. */
export interface Picture {
  lit: string;
  text?: string;
  icons?: string[];
  fields?: Record<string, FieldValue>;
}

export interface FieldValue {
  text: string;
  value: number | null;
  unit?: string | null;
}

export interface Finding {
  rule: string;
  severity: "error" | "warning" | "note";
  count: number;
  first_s: number;
  message: string;
  transfer: number;
  cure: string | null;
  assumption: string | null;
  explained_by?: string | null;
  ignored?: boolean;
  mended?: Picture | null;
}

export interface TimingRow {
  rule: string;
  bound: "min" | "max" | "typical";
  limit_s: number;
  measured: number;
  broken: number;
  too_close: number;
  worst_s: number | null;
  margin_s: number | null;
  first_s: number | null;
}

export interface Capture {
  format: string;
  edges: number;
  sample_hz: number | null;
  pins: Record<string, { channel: string; basis: string }>;
}

export interface Power {
  average_ua: number;
  average_max_ua: number;
  final_ua: number;
  final_max_ua: number;
  states: Record<string, { time_s: number; ua: number }>;
  pull_ups: Record<string, { low_s: number; average_ua: number }>;
  assumptions: string[];
  battery?: { mah: number; hours: number; least_hours: number };
}

/** The fields of --json that the viewer shows. */
export interface Report extends Picture {
  input: string | null;
  passed: boolean;
  verdict?: string;
  last_shown?: (Picture & { time_s: number }) | null;
  chip: string;
  package: string;
  engine: string;
  simulated_s: number;
  transfers: number;
  frames_checked: number;
  frames_by_recurrence?: number;
  mismatches: number;
  first_mismatch: { time_s: number; message: string } | null;
  expectations: number;
  failures: string[];
  findings: Finding[];
  timing?: TimingRow[];
  capture?: Capture;
  power?: Power;
  legible_on?: string[];
}

export interface Wire {
  name: string;
  track: "bus" | "outputs";
  /** Of its letter in the track's values. */
  place: number;
  hides_if_idle: boolean;
}

export interface Board {
  vdd: number;
  vlcd: number;
  commons: number;
  level_scale: number;
  rms_scale: number;
  /** For each SEG, a bit for each dot that has pins. */
  dots: number[];
  wires: Wire[];
  remark: string;
}

export interface Facts {
  report: Report;
  board: Board;
  glass: string | null;
  limit_names: string[];
  page_limit: number;
}

export type Transfer = [length: number, text: string, number: number];
export type Field = [length: number, text: string, transfer: number, writtenAddress: number];

export interface Values {
  bus: string;
  outputs: string;
  /** A digit for each COM and then each SEG, in level_scale'ths of VLCD. */
  levels: string;
  /** RMS of dot commons * SEG + COM, in rms_scale'ths of VLCD. Empty while undriven. */
  frames: number[];
  fields: Field;
  transfers: Transfer;
  ram: string;
  settings: string;
  pictures: Picture;
}

export interface RunPage {
  kind: "run";
  version: string;
  facts: Facts;
  /** By turns the time since the last value, and a value, or null where none is kept. */
  tracks: Record<keyof Values, unknown[]>;
  from: number;
  to: number;
  is_cut: boolean;
}

export interface Dot {
  seg: number;
  com: number;
}

export interface Claim {
  id: string;
  chip: string;
  source: string;
  stated: string;
  measured: string;
  verdict: string;
  against?: string | null;
  erratum?: string | null;
}

export interface Erratum {
  id: string;
  class: string;
  chips: string[];
  text: string;
}

export interface Errata {
  errata?: Erratum[];
  traps?: Erratum[];
  claims: Claim[];
  scope: string;
}

export interface Measurement {
  input: string;
  chip: string;
  passed: boolean;
  pins: { pin: string; channel: string }[];
  frames_compared: number;
  frames_differing: number;
  claims: (Claim & { outcome: string })[];
  /** SVG. */
  plot?: string;
}

export interface Probe {
  assumptions: { id: string; assumed: string; verdict: string; reason: string | null }[];
}

export type Page =
  | RunPage
  | { kind: "errata"; version: string; report: Errata }
  | { kind: "measurement"; version: string; report: Measurement }
  | { kind: "probe"; version: string; report: Probe };
