// For emcc's --js-library: each call of web/host.h goes to the object that worker.js hands over.
/* global mergeInto, LibraryManager, Module */

mergeInto(LibraryManager.library, {
  host_progress: function (share) {
    Module["host"].progress(share);
  },
  host_flate_open: function (packs, level, window) {
    return Module["host"].flate.open(packs, level, window);
  },
  host_flate_step: function (handle, flow, flush) {
    return Module["host"].flate.step(Module["HEAPU8"], handle, flow, flush);
  },
  host_flate_reset: function (handle) {
    return Module["host"].flate.reset(handle);
  },
  host_flate_close: function (handle) {
    Module["host"].flate.close(handle);
  },
  host_take_words: function (words) {
    Module["HEAPU8"].set(Module["host"].parsers.words, words);
  },
  host_xml_parse: function (bytes, size, separator) {
    return Module["host"].parsers.xml(Module["HEAPU8"].subarray(bytes, bytes + size), separator);
  },
  host_json_parse: function (bytes, size) {
    return Module["host"].parsers.json(Module["HEAPU8"].subarray(bytes, bytes + size));
  },
});
