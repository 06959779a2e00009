import {
  ZStream,
  Z_DEFAULT_STRATEGY,
  Z_OK,
  Z_STREAM_ERROR,
  zlibDeflate,
  zlibDeflateInit2,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
} from "pako";

const DEFLATED = 8;
const MEMORY_LEVEL = 8;

/** The streams behind stand_ins/zlib.c. web/host.h describes the calls. */
export class Flate {
  /** @type {Map<number, {stream: ZStream, packs: boolean}>} */
  #open = new Map();
  #latest = 0;

  /**
   * @param {boolean} packs
   * @param {number} level
   * @param {number} window
   */
  open(packs, level, window) {
    const stream = new ZStream();
    const result = packs
      ? zlibDeflateInit2(stream, level, DEFLATED, window, MEMORY_LEVEL, Z_DEFAULT_STRATEGY)
      : zlibInflateInit2(stream, window);
    if (result !== Z_OK) return 0;
    this.#open.set(++this.#latest, { stream, packs });
    return this.#latest;
  }

  /**
   * @param {Uint8Array<ArrayBuffer>} heap
   * @param {number} handle
   * @param {number} flowAt
   * @param {import("pako").Z_FlushMode} flush
   */
  step(heap, handle, flowAt, flush) {
    const { stream, packs } = this.#open.get(handle) ?? {};
    if (!stream) return Z_STREAM_ERROR;
    const flow = new Uint32Array(heap.buffer, flowAt, 4);
    stream.input = heap.subarray(flow[0], flow[0] + flow[1]);
    stream.output = heap.subarray(flow[2], flow[2] + flow[3]);
    Object.assign(stream, { next_in: 0, avail_in: flow[1], next_out: 0, avail_out: flow[3] });
    const result = packs ? zlibDeflate(stream, flush) : zlibInflate(stream, flush);
    flow.set([
      flow[0] + stream.next_in,
      stream.avail_in,
      flow[2] + stream.next_out,
      stream.avail_out,
    ]);
    return result;
  }

  /** @param {number} handle */
  reset(handle) {
    const stream = this.#open.get(handle)?.stream;
    return stream ? zlibInflateReset(stream) : Z_STREAM_ERROR;
  }

  /** @param {number} handle */
  close(handle) {
    this.#open.delete(handle);
  }
}
