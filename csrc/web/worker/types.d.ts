/** One call of the program, in a folder that holds only `files`. */
export interface Job {
  words: string[];
  files: Record<string, Blob>;
  /** The files to hand back, if the program writes them. */
  wanted?: string[];
}

export interface Outcome {
  status: number;
  out: string;
  errors: string;
  files: Record<string, Blob>;
}

export type Request = Job & { program: WebAssembly.Module };
export type Reply = { progress: number } | { outcome: Outcome };

/** What is used of Emscripten's module. */
export interface Program {
  callMain(words: string[]): number;
  FS: {
    mkdir(path: string): void;
    chdir(path: string): void;
    writeFile(path: string, bytes: Uint8Array, options: { canOwn: boolean }): void;
    readFile(path: string): Uint8Array<ArrayBuffer>;
    analyzePath(path: string): { exists: boolean };
  };
}

declare global {
  /** Emscripten's loader, which stands before the worker's own code. */
  function createProgram(settings: object): Promise<Program>;
}
