add_executable(load load.c)
target_link_libraries(load PRIVATE libpaneld fake_chip_file)

add_executable(frame_time frame_time.c)
target_link_libraries(frame_time PRIVATE stage hal)

add_library(count_allocations MODULE count_allocations.c)
