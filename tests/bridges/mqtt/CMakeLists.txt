add_program_test(mqtt)
add_program_test(mqtt_fleet)
