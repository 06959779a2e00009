#include "lcd1621/part.h"
#include "support.h"

Test(every_part, takes_every_command_byte) {
    const lcd1621_part *part;
    for (size_t i = 0; (part = lcd1621_part_at(i)); i++) {
        Ran ran = lcd1621("run vectors/commands/every-byte.vec --chip %s --package %s", part->name,
                          part->package);
        assert_status(ran, 0);
    }
}
