"""An LCDproc client, and the bridge to point it at."""
import socket

from harness import ListeningBridge

EVENTS = ("listen ", "ignore ", "key ", "menuevent ")


class Bridge(ListeningBridge):
    def __init__(self, daemon, *options):
        super().__init__("paneld-lcdproc", daemon, *options)


class Session:
    def __init__(self, port, hello=True):
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=30)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.lines, self.events = self.socket.makefile("rb"), []
        self.greeting = self.ask("hello")[0] if hello else None

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.lines.close()
        self.socket.close()

    def line(self):
        line = self.lines.readline()
        assert line.endswith(b"\n"), "the server closed the connection"
        return line[:-1].decode("latin-1")

    def ask(self, *commands):
        """Returns the replies to the commands. An unknown command marks their end."""
        self.socket.sendall(b"".join((c if isinstance(c, bytes) else c.encode()) + b"\n" for c in (*commands, "fence")))
        replies = []
        while '"fence"' not in (line := self.line()):
            (self.events if line.startswith(EVENTS) else replies).append(line)
        return replies

    def do(self, *commands):
        replies = self.ask(*commands)
        assert set(replies) == {"success"}, replies

    def event(self):
        return self.events.pop(0) if self.events else self.line()
