"""The daemon on the wire."""
import socket
import unittest

from harness import Case, Daemon, free_port, wait_until
from wire import Wire, dot, framed, pb, transaction


def has_ipv6():
    try:
        socket.create_server(("::1", 0), family=socket.AF_INET6).close()
        return True
    except OSError:
        return False


class ProtocolTest(Case):
    def start(self, **sections):
        self.daemon = self.enter(Daemon("wg12232e", **sections))
        return self.enter(Wire(self.daemon.address))

    def assert_error(self, response, code, words, operation=-1):
        self.assertEqual(
            (pb.Error.Code.Name(response.error.code), response.error.operation), (code, operation), response
        )
        self.assertIn(words, response.error.message)

    def test_a_request_may_be_split_at_any_byte(self):
        wire = self.start()
        bystander = self.enter(Wire(self.daemon.address))
        request = framed(transaction({"text": {"text": "x" * 130}}, {"clear": {}}, dot(5, 6), id=300))
        for cut in range(1, len(request)):
            wire.socket.sendall(request[:cut])
            bystander.call(info={})
            wire.socket.sendall(request[cut:])
            self.assertEqual(wire.reply(), pb.Response(id=300, done={}))
        self.assertEqual(self.daemon.screenshot().extent(), (5, 6, 1, 1))

    def test_a_thousand_in_one_write_are_answered_in_order_and_merged_into_few_frames(self):
        wire = self.start(flush={"max_fps": 5})
        wire.socket.sendall(b"".join(framed(transaction(dot(i % 100, i // 100), id=i + 1)) for i in range(1000)))
        self.assertEqual([wire.reply().id for _ in range(1000)], list(range(1, 1001)))
        wait_until(lambda: self.daemon.screenshot("--from-panel").lit() == 1000)
        stats = self.daemon.json("stats")
        self.assertLessEqual(stats["frames"], 5 * (stats["uptime_seconds"] + 1) + 1)
        self.assertGreater(stats["merged_commits"], 900)

    def test_tcp_over_ipv4_and_ipv6(self):
        port, hosts = free_port(), ["127.0.0.1"] + ["[::1]"] * has_ipv6()
        self.start(listen={"tcp": ", ".join(f"{host}:{port}" for host in hosts)})
        for host in hosts:
            self.assertEqual(self.daemon.json("info", "--connect", f"{host}:{port}")["identity"], "anonymous")

    def test_a_refusal_names_the_operation_and_leaves_the_connection_open(self):
        wire = self.start()
        self.assert_error(wire.call(transaction(dot(1, 1), {"write": {"text": "x"}})), "INVALID", "pixel layer", 1)
        self.assert_error(
            wire.call(transaction({"bitmap": {"rect": {"width": 9, "height": 2}, "bits": b"abc"}})), "INVALID", "4", 0
        )
        self.assert_error(wire.call(), "INVALID", "empty")
        self.assertEqual(self.daemon.layers(), {})

    def test_what_a_later_version_adds_is_refused_and_never_skipped(self):
        wire = self.start()
        unknown = pb.Operation.FromString(b"\xa2\x06\x00")
        self.assert_error(wire.call(transaction(dot(1, 1), unknown)), "UNSUPPORTED", "100", 1)
        self.assert_error(wire.call(transaction({"blend": 9})), "UNSUPPORTED", "9", 0)
        self.assert_error(wire.call(pb.Request.FromString(b"\xa2\x06\x00")), "UNSUPPORTED", "100")

    def test_bytes_that_are_no_request_close_the_connection(self):
        self.start()
        for junk in (b"\x03\xff\xff\xff", b"\xff" * 11):
            wire = self.enter(Wire(self.daemon.address))
            wire.socket.sendall(junk)
            self.assertIn(wire.reply().error.code, (pb.Error.MALFORMED, pb.Error.LIMIT))
            self.assertIsNone(wire.reply())

    def test_a_layer_lasts_as_long_as_its_connection_unless_it_is_kept(self):
        self.start()
        with Wire(self.daemon.address) as wire:
            wire.draw(dot(1, 1, layer="passing"))
            wire.socket.sendall(framed(transaction(dot(2, 2, layer="kept"), keep=True)))
        wait_until(lambda: list(self.daemon.layers()) == ["kept"])

    def test_events_reach_those_who_asked(self):
        wire = self.start()
        wire.call(subscribe={"pages": True, "layers": True})
        wire.draw({"page": {"name": "p"}}, {"expiry": {"ttl_ms": 100}})
        self.assertEqual(
            [wire.event() for _ in range(3)], [("PAGE_SHOWN", "p"), ("LAYER_EXPIRED", "main"), ("PAGE_HIDDEN", "p")]
        )
        wire.call(subscribe={"frames": True})
        wire.draw(dot(1, 1), {"blink_ms": 100})
        self.assertEqual([wire.event()[0] for _ in range(3)], ["FRAME"] * 3)


if __name__ == "__main__":
    unittest.main()
