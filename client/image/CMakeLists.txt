require_library(PNG libpng libpng-dev)

add_library(snapshot STATIC snapshot.c)
target_link_libraries(snapshot PUBLIC libpaneld common PkgConfig::PNG)
