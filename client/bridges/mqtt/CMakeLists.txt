require_library(MOSQUITTO libmosquitto>=2 libmosquitto-dev)

add_executable(paneld-mqtt broker.c commands.c discovery.c layers.c main.c reports.c settings.c)
target_link_libraries(paneld-mqtt PRIVATE bridge snapshot PkgConfig::MOSQUITTO)
install(TARGETS paneld-mqtt)
