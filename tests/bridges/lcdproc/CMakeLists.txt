add_unit_test(lcdproc_server lcdproc_server)
add_program_test(lcdproc)
add_program_test(lcdproc_peers)
add_fuzzer(lcdproc lcdproc_server)
