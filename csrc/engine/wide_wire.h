/* Stands in for VlWide within the core. One index that the compiler cannot foresee would keep the
 * whole design in memory, so this picks among words that it can. C++, for open-up.sh. */
#ifndef ENGINE_WIDE_WIRE_H
#define ENGINE_WIDE_WIRE_H

template <unsigned WORDS> struct WideWire {
    WData words[WORDS];

    template <unsigned FROM = 0> __attribute__((always_inline)) WData &operator[](unsigned index) {
        if constexpr (FROM + 1 < WORDS)
            return index == FROM ? words[FROM] : operator[]<FROM + 1>(index);
        return words[FROM];
    }

    operator WData *() {
        return words;
    }
};

#endif
