import { SaxesParser } from "saxes";

const NAMESPACE_DECLARATIONS = "http://www.w3.org/2000/xmlns/";

// Illustrator names its namespaces by entities. Those that hold others could grow without bound.
const PLAIN_ENTITY = /<!ENTITY\s+([\w.-]+)\s+(["'])([^&<]{0,1000}?)\2\s*>/g;

/** @param {Uint8Array} bytes */
function decode(bytes) {
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder("utf-16be").decode(bytes);
  const text = new TextDecoder().decode(bytes);
  const isLatin = /^<\?xml[^>]*encoding=.ISO-8859-1/i.test(text);
  return isLatin ? new TextDecoder("latin1").decode(bytes) : text;
}

/**
 * The parser behind stand_ins/expat.c. web/host.h describes its words.
 * @param {Uint8Array} bytes
 * @param {number} separator
 */
export function parseXml(bytes, separator) {
  const parser = new SaxesParser({ xmlns: true });
  let events = "";
  /** @type {(sign: string, words: string[]) => void} */
  const tell = (sign, words) => (events += `${[sign, parser.line, ...words].join("\0")}\0`);
  /** @param {{uri: string, local: string}} name */
  const full = ({ uri, local }) => (uri ? uri + String.fromCharCode(separator) + local : local);

  parser.on("doctype", (text) => {
    for (const [, name, , value] of text.matchAll(PLAIN_ENTITY)) parser.ENTITIES[name] = value;
  });
  parser.on("opentag", (tag) => {
    const own = Object.values(tag.attributes).filter(({ uri }) => uri !== NAMESPACE_DECLARATIONS);
    tell("<", [full(tag), ...own.flatMap((attribute) => [full(attribute), attribute.value]), ""]);
  });
  parser.on("closetag", (tag) => tell(">", [full(tag)]));
  parser.on("text", (text) => tell("t", [text]));
  parser.on("cdata", (text) => tell("t", [text]));
  try {
    parser.write(decode(bytes)).close();
  } catch (error) {
    tell("!", [String(error).replace(/^Error: \d+:\d+: |\.$/g, "")]);
  }
  return events;
}
