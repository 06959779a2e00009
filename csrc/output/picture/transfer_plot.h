/* A timing diagram of one transfer, as the datasheets draw it. */
#ifndef PICTURE_TRANSFER_PLOT_H
#define PICTURE_TRANSFER_PLOT_H

#include "output/picture/transfer_record.h"

#include <stdio.h>

/* After the run, once. False if there was no such transfer, which the picture then says. */
bool transfer_plot_write(TransferRecord *record, FILE *out);

#endif
