# A read steps the address of a write too.
s/if (transfer->mode == MODE_READ)$/if (true)/
