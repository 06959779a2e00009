cmake_minimum_required(VERSION 3.16)
project(display C)

find_package(lcd1621 0.1 REQUIRED)

add_executable(test_display test_display.c display.c)
target_link_libraries(test_display lcd1621::lcd1621 criterion)

enable_testing()
add_test(NAME display COMMAND test_display)
