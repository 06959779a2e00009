import type { Dot } from "../viewer/types.js";

export type Source =
  | { kind: "capture"; file: File; siblings?: File[] }
  | { kind: "vector"; name: string; text: string };

/** As the user typed them; an empty one is left to the program. */
export interface Choices {
  /** A name and a package, with a space between. */
  part: string;
  vdd: string;
  cs: string;
  wr: string;
  data: string;
  rd: string;
  /** A built-in glass, or the name of the user's own file. */
  glass: string;
  more: string;
}

/** What survives a reload. */
export interface Saved {
  choices: Choices;
  /** Vectors that were typed or edited, by name. */
  drafts: Record<string, string>;
  openDraft: string | null;
  glassText: string | null;
  artwork: { name: string; text: string } | null;
}

export interface Example {
  name: string;
  title: string;
  about: string;
  glass: string;
  text: string;
}

export interface Catalogue {
  chips: { name: string; package: string }[];
  glasses: { name: string; summary: string }[];
}

/** From web/glass_editor.c. */
export interface Statement {
  at: number;
  kind: string;
  name: string | null;
  text: string | null;
  slots: { name: string; dot: Dot | null }[];
  note: string;
}

export interface EditedGlass {
  text: string;
  statements: Statement[];
  end: number;
}

/** From learn --json. */
export interface Learning {
  hints: { verdict: string; reads: string }[];
  best_hint: { time_s: number } | null;
  advice: string[];
}
