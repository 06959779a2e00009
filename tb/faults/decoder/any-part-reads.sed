# Every part takes a read.
s/ && (decoder->part->takes & LCD1621_TAKES_READ)//
