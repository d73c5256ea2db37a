/* Whatever a program prints, `lcdctl tail` makes a transaction of it that the daemon takes. */
#include "client/lcdctl/terminal.h"
#include "tests/support/fuzz.h"
#include "tests/support/stage.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	struct stage *stage = stage_create(64, 24, 8, false);
	struct terminal terminal = { 0 };

	for (int repeats = 1; repeats <= 8; repeats += 7) {
		for (int i = 0; i < repeats; i++)
			terminal_feed(&terminal, bytes, size);
		terminal_draw(&terminal, stage->script.tx, 3, repeats > 1);
		require(stage_commit(stage) == 0);
	}
	stage_destroy(stage);
	return 0;
}
