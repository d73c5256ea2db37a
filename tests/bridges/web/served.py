"""paneld-web, and requests to it."""
import http.client

from harness import BIN, Program, free_port


class Web(Program):
    def __init__(self, daemon, *options):
        self.port = free_port()
        super().__init__(
            BIN / "paneld-web",
            "--listen",
            f"127.0.0.1:{self.port}",
            *options,
            env=daemon.env,
            ready="connected to paneld",
        )

    def request(self, path, body=None, method=None, **headers):
        """Returns the status and the body."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=30)
        connection.request(
            method or ("GET" if body is None else "POST"),
            path,
            body.encode() if isinstance(body, str) else body,
            {name.replace("_", "-"): value for name, value in headers.items()},
        )
        response = connection.getresponse()
        self.headers, answer = response.headers, response.read()
        connection.close()
        return response.status, answer
