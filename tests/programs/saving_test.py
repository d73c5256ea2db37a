"""Saved layers on disk."""
import unittest

from harness import Case, Daemon


class SavingTest(Case):
    def setUp(self):
        self.daemon = self.enter(Daemon())
        self.state = self.daemon.dir / "state"

    def test_once_save_has_returned_a_kill_loses_nothing(self):
        for command in (
            "text one --save",
            "write two --layer w --row 2/2 --save",
            "circle --add",
            "remove w",
            "set --no-save",
        ):
            self.daemon.lcdctl(*command.split())
            before = self.daemon.screenshot()
            self.daemon.lcdctl("line", "--layer", "unsaved")
            self.daemon.kill()
            self.daemon.start()
            self.assertEqual(
                self.daemon.screenshot().lit() if "no-save" in command else self.daemon.screenshot(),
                0 if "no-save" in command else before,
                command,
            )

    def test_the_same_content_is_not_written_twice(self):
        for _ in range(3):
            self.daemon.lcdctl("text", "same", "--save")
            self.daemon.lcdctl("text", "other", "--layer", "unsaved")
        self.assertEqual(self.daemon.json("stats")["saves"], 1)

    def test_a_full_disk_is_an_error_to_the_client_and_the_old_file_stays(self):
        self.daemon.lcdctl("text", "old", "--save")
        before = (self.state / "layers").read_bytes()
        (self.state / "layers.new").symlink_to("/dev/full")
        done = self.daemon.lcdctl("text", "new", "--save", check=False)
        self.assertEqual(done.returncode, 4)
        self.assertIn(b"No space left on device; free some space", done.stderr)
        self.assertEqual((self.state / "layers").read_bytes(), before)
        self.daemon.lcdctl("text", "new", "--save")
        self.assertNotEqual((self.state / "layers").read_bytes(), before)

    def test_a_damaged_file_is_set_aside_and_the_daemon_starts(self):
        self.daemon.lcdctl("text", "old", "--save")
        self.daemon.stop()
        whole = (self.state / "layers").read_bytes()
        for number, damaged in enumerate((whole[:-9], b"", whole.replace(b"layers 1", b"layers 2")), 1):
            (self.state / "layers").write_bytes(damaged)
            self.daemon.restart()
            self.assertEqual((self.state / f"layers.damaged-{number}").read_bytes(), damaged)
            self.assertIn(f"set aside as {self.state}/layers.damaged-{number}", self.daemon.log())
            self.daemon.stop()


if __name__ == "__main__":
    unittest.main()
