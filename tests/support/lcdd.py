"""Debian's LCDd with its text driver, on loopback, to compare with."""
import getpass
import glob
import shutil
import signal
import socket

from harness import Program, free_port, wait_until

LCDD = shutil.which("LCDd", path="/usr/sbin:/usr/local/sbin")
# The ways in which LCDproc's programs answer SIGTERM.
KILLED = (0, 1, signal.SIGTERM, -signal.SIGTERM)


class Lcdd(Program):
    def __init__(self, folder, columns, rows):
        self.port, config = free_port(), folder / "LCDd.conf"
        drivers = glob.glob("/usr/lib/*/lcdproc/text.so")[0].removesuffix("text.so")
        config.write_text(
            f"[server]\nDriverPath={drivers}\nDriver=text\nBind=127.0.0.1\nPort={self.port}\n"
            f"User={getpass.getuser()}\nServerScreen=no\nForeground=yes\nReportToSyslog=no\n"
            f"[menu]\nMenuKey=Escape\nEnterKey=Enter\nUpKey=Up\n[text]\nSize={columns}x{rows}\n"
        )
        super().__init__("stdbuf", "-oL", LCDD, "-c", config, statuses=KILLED)

    def start(self):
        super().start()
        with socket.socket() as probe:
            wait_until(lambda: probe.connect_ex(("127.0.0.1", self.port)) == 0, "LCDd")
        return self
