/** @param {string} base64 of deflated bytes */
export function inflated(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")));
}

/**
 * Reads the data that report/html/page.c put into a page.
 * @param {Document} page
 * @returns {Promise<import("./types.js").Page>}
 */
export async function unpackPage(page) {
  return inflated(page.getElementById("data")?.textContent ?? "").json();
}
