#include "base/spool.h"
#include "support.h"

Test(spool, gives_back_what_was_added_at_every_length_round_a_block) {
    static Spool spool;
    enum { ITEM = 3 };
    for (uint32_t count = 1; count * ITEM < 2 * SPOOL_BLOCK + 2 * ITEM; count++) {
        spool_add(&spool, (uint8_t[]){count, count >> 8, 7}, ITEM);
        if ((count * ITEM + 2 * ITEM) % SPOOL_BLOCK > 4 * ITEM)
            continue;
        SpoolReader reader = {.spool = &spool};
        uint32_t read = 0;
        for (uint8_t item[ITEM]; spool_read(&reader, item, ITEM);)
            cr_assert_eq(item[0] | (uint32_t)item[1] << 8, ++read);
        cr_assert_eq(read, count);
    }
    spool_close(&spool);
}
