require_library(CJSON libcjson libcjson-dev)

add_library(client_common STATIC connect.c json.c)
target_link_libraries(client_common PUBLIC script PkgConfig::CJSON)
