/* B0 to B11111111: every binary number of up to eight digits. */
#ifndef Binary_h
#define Binary_h

#define LCD1621_B1(digits) B##digits = __extension__ 0b##digits,
#define LCD1621_B2(digits) LCD1621_B1(digits) LCD1621_B1(digits##0) LCD1621_B1(digits##1)
#define LCD1621_B3(digits) LCD1621_B1(digits) LCD1621_B2(digits##0) LCD1621_B2(digits##1)
#define LCD1621_B4(digits) LCD1621_B1(digits) LCD1621_B3(digits##0) LCD1621_B3(digits##1)
#define LCD1621_B5(digits) LCD1621_B1(digits) LCD1621_B4(digits##0) LCD1621_B4(digits##1)
#define LCD1621_B6(digits) LCD1621_B1(digits) LCD1621_B5(digits##0) LCD1621_B5(digits##1)
#define LCD1621_B7(digits) LCD1621_B1(digits) LCD1621_B6(digits##0) LCD1621_B6(digits##1)
#define LCD1621_B8(digits) LCD1621_B1(digits) LCD1621_B7(digits##0) LCD1621_B7(digits##1)

/* <termios.h> has baud rates of these names. */
#undef B0
#undef B110
#undef B1000000

enum { LCD1621_B8(0) LCD1621_B8(1) };

#endif
