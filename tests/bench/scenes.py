"""The benchmark's scenes. Each gives the script of update number `step`, as a user of lcdctl would write it."""
import math
import random

WORDS = (
    "started stopped reached session service mounted link is up down carrier lease renewed timer from port "
    "accepted closed for user backup finished checked volume"
).split()


def log_line(step, columns):
    rng = random.Random(step)
    return f"{step // 60:02}:{step % 60:02} {' '.join(rng.sample(WORDS, rng.randint(2, 6)))}"[:columns]


def clock(step, width, height):
    return f"text 09:{step // 60:02}:{step % 60:02} --font fit --center"


def meters(step, width, height):
    bars = (f"bar {50 + 45 * math.sin(step / (3 + row)):.0f} --label M{row} --row {row}/4" for row in range(1, 5))
    return "layer main\n" + "\n".join(bars)


def chart(step, width, height):
    return "chart --style line --max 9 " + " ".join(str(random.Random(i).randint(0, 9)) for i in range(step, step + 20))


def pixel_log(step, width, height):
    lines = "\\n".join(log_line(step + row, width // 5) for row in range(height // 8))
    return f'text "{lines}" --font small --no-wrap'


def text_log(step, width, height):
    return f'write --add "\\n{log_line(step, width // 8)}"'


def pages(step, width, height):
    if step:
        return f"page p{step % 3} --hold"
    return "\n".join(f"text '{log_line(n, 99) * 20}' --font small --layer p{n} --page p{n}" for n in range(3))


SCENES = {
    "Large clock": clock,
    "Four meters": meters,
    "Moving chart": chart,
    "Log, as pixels": pixel_log,
    "Log, as a text layer": text_log,
    "Three pages in turn": pages,
}
