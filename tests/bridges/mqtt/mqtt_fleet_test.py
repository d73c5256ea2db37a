"""A hundred simulated panels on one broker."""
import itertools
import unittest

from harness import SANITIZED, SIZES, Case, Daemon
from mosquitto import Bridge, Broker

# A sanitizer takes many times the memory.
PANELS = 10 if SANITIZED else 100


class FleetTest(Case):
    def test_all_converge_after_one_publish_and_again_after_the_broker_restarts(self):
        broker = self.enter(Broker())
        panels = [self.enter(Daemon(model)) for model in itertools.islice(itertools.cycle(SIZES), PANELS)]
        for number, panel in enumerate(panels):
            self.enter(Bridge(panel, broker, name=f"k{number}"))
        for script in ("text 'Open until 18:00' --center", "text Closed --font fit --center"):
            expected = [panel.drawn(script) for panel in panels[: len(SIZES)]]
            broker.publish("paneld/all/layer/main", script)
            for panel, picture in zip(panels, itertools.cycle(expected)):
                panel.wait_for(picture)
            if "Open" in script:
                broker.stop()
                broker.start()


if __name__ == "__main__":
    unittest.main()
