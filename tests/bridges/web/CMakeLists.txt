add_program_test(web)
add_program_test(web_browser)
