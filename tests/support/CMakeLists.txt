add_library(fake_chip_file STATIC fake_chip.c)
target_link_libraries(fake_chip_file PUBLIC sim Threads::Threads)

add_library(fake_chip MODULE fake_chip_ioctls.c fake_chip_paths.c)
target_link_libraries(fake_chip PRIVATE fake_chip_file ${CMAKE_DL_LIBS})

add_executable(fake_chip_control fake_chip_control.c)
target_link_libraries(fake_chip_control PRIVATE fake_chip_file)
