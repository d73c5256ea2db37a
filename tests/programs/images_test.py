"""`lcdctl image`, with files made by Pillow and by hand."""
import io
import random
import struct
import subprocess
import unittest
import zlib

from harness import BIN, Case, Daemon, Picture, wait_until
from PIL import Image, ImageOps

SIZE = 37, 21


def saved(image, form, **options):
    file = io.BytesIO()
    image.save(file, form, **options)
    return file.getvalue()


def png(width, height, depth, colour, rows, interlace=0):
    chunks = (
        (b"IHDR", struct.pack(">2I5B", width, height, depth, colour, 0, 0, interlace)),
        (b"IDAT", zlib.compress(b"".join(b"\0" + row for row in rows))),
        (b"IEND", b""),
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body)) for kind, body in chunks
    )


def bmp(width, height, depth, compression, table, pixels):
    return (
        b"BM"
        + struct.pack("<3I", 0, 0, 54 + len(table))
        + struct.pack("<I2i2HI20x", 40, width, height, 1, depth, compression)
        + table
        + pixels
    )


def gif(*frames):
    """3x1, black and white. Each frame is one pixel: its x, its colour and its disposal."""
    return (
        b"GIF89a\3\0\1\0\x80\0\0\0\0\0\xff\xff\xff"
        + b"".join(
            b"!\xf9\4"
            + struct.pack("<BH2x", disposal << 2, 2)
            + b","
            + struct.pack("<4Hx", x, 0, 1, 1)
            + b"\2\2"
            + struct.pack("<Hx", 4 | colour << 3 | 5 << 6)
            for x, colour, disposal in frames
        )
        + b";"
    )


class ImagesTest(Case):
    def setUp(self):
        self.daemon = self.enter(Daemon("wg12232e"))
        self.picture = Picture.random(SIZE, random.Random(1))
        self.image = Image.open(io.BytesIO(self.picture.pbm))

    def show(self, file, *options, daemon=None):
        (daemon or self.daemon).lcdctl("image", "-", *options, stdin=file)
        return (daemon or self.daemon).screenshot()

    def refuses(self, file, words):
        done = self.daemon.lcdctl("image", "-", stdin=file, check=False)
        self.assertEqual(done.returncode, 2, done.stderr)
        self.assertIn(words, done.stderr.decode())

    def files(self):
        image, (width, height) = self.image, SIZE
        grey = [[255 * (1 - self.picture.pixel(x, y)) for x in range(width)] for y in range(height)]
        passes = ((0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2))
        files = {
            f"{form} {mode}": saved(image.convert(mode), form)
            for form, modes in (
                ("PNG", "1 L LA P RGB RGBA"),
                ("BMP", "1 L P RGB RGBA"),
                ("PPM", "1 L RGB"),
                ("GIF", "L"),
            )
            for mode in modes.split()
        }
        return files | {
            "XBM": saved(ImageOps.invert(image), "XBM"),
            "PNG 16": png(width, height, 16, 0, [bytes(v for v in row for _ in "hl") for row in grey]),
            "PNG interlaced": png(
                width, height, 8, 0, [bytes(row[x::dx]) for x, y, dx, dy in passes for row in grey[y::dy]], 1
            ),
            "BMP top down 565": bmp(
                width,
                -height,
                16,
                3,
                struct.pack("<3I", 0xF800, 0x7E0, 0x1F),
                b"".join(bytes(v for v in row + [0] for _ in "hl") for row in grey),
            ),
            "P1": f"P1\r\n# c\r\n{width} {height}\r\n{''.join('01'[not v] for row in grey for v in row)}".encode(),
            "P2": f"P2 {width} {height} 510 {' '.join(str(2 * v) for row in grey for v in row)}".encode(),
        }

    def test_every_format_gives_the_same_pixels_unscaled_on_either_glass(self):
        negative = self.enter(Daemon("wg20232a"))
        for name, file in self.files().items():
            for daemon in (self.daemon, negative):
                shown = self.show(file, daemon=daemon)
                self.assertEqual(
                    (shown.art(0, 0, *SIZE), shown.lit()), (self.picture.art(0, 0, *SIZE), self.picture.lit()), name
                )

    def test_a_file_that_is_cut_short_is_refused_and_draws_nothing(self):
        for name, file in (self.files() | {"JPEG": saved(self.image.convert("L"), "JPEG")}).items():
            with self.subTest(name):
                self.refuses(file[: len(file) * 3 // 4], "cut short")
        self.refuses(b"", "empty")
        self.refuses(b"<svg/>", "convert it")
        self.assertEqual(self.daemon.layers(), {})

    def test_an_oversized_picture_is_refused_by_its_header(self):
        jpeg = saved(Image.new("L", (8, 8)), "JPEG").replace(b"\x08\0\x08\0\x08", b"\x08\xea\x60\xea\x60")
        for file in (
            png(60000, 60000, 8, 6, []),
            bmp(60000, 60000, 8, 1, b"", b""),
            b"P4 60000 60000 ",
            jpeg,
            b"#define a_width 60000\n#define a_height 60000\n{",
            b"GIF89a" + struct.pack("<2H3x", 60000, 60000) + b"," + struct.pack("<4Hx", 0, 0, 1, 1) + b"\2\0;",
        ):
            self.refuses(file, "60000x60000, and the limit is")

    def test_run_length_bmp(self):
        table = bytes(4) + b"\xff" * 4
        for depth, kind, runs in (
            (8, 1, b"\2\0\0\3\1\0\1\0\0\0\0\2\1\0\1\0\0\1"),
            (4, 2, b"\2\0\0\3\x10\x10\0\0\0\2\1\0\1\0\0\1"),
        ):
            self.assertEqual(self.show(bmp(5, 2, depth, kind, table, runs)).art(0, 0, 5, 2), [".#...", "##.#."])

    def test_transparency_shows_what_is_beneath(self):
        self.daemon.lcdctl("rect", "--fill", "--layer", "under")
        holed = Image.frombytes("LA", (3, 1), bytes([255, 255, 255, 0, 0, 255]))
        paletted = Image.frombytes("P", (3, 1), bytes([0, 1, 2]))
        paletted.putpalette([255] * 3 + [254] * 3 + [0] * 3)
        for file in (
            saved(holed, "PNG"),
            saved(paletted, "PNG", transparency=1),
            saved(paletted, "GIF", transparency=1),
        ):
            self.assertEqual(self.show(file).art(0, 0, 3, 1), [".##"])

    def test_a_photo_is_turned_upright(self):
        stored = Image.new("RGB", (32, 16), "white")
        stored.paste("black", (0, 0, 8, 8))
        for orientation in range(1, 9):
            exif = Image.Exif()
            exif[0x112] = orientation
            file = saved(stored.convert("CMYK" if orientation == 6 else "RGB"), "JPEG", exif=exif, quality=95)
            left, top, right, bottom = (
                ImageOps.exif_transpose(Image.open(io.BytesIO(file)))
                .convert("L")
                .point(lambda grey: grey < 128)
                .getbbox()
            )
            self.assertEqual(self.show(file, "--dither", "threshold").extent(), (left, top, right - left, bottom - top))

    def test_it_is_scaled_and_placed(self):
        square, small = saved(Image.new("L", (3000, 3000)), "JPEG"), saved(Image.new("1", (4, 2)), "PNG")
        for file, options, extent in (
            (square, "", (45, 0, 32, 32)),
            (square, "--fit cover", (0, 0, 122, 32)),
            (square, "--row 1/2 --column 2/2", (83, 0, 16, 16)),
            (small, "--at 7,9", (7, 9, 4, 2)),
            (small, "--center", (59, 15, 4, 2)),
            (small, "--size 20x20", (0, 5, 20, 10)),
            (small, "--size 20x20 --fit stretch", (0, 0, 20, 20)),
        ):
            self.assertEqual(self.show(file, *options.split()).extent(), extent, options)

    def test_a_grey_keeps_its_look_on_negative_glass(self):
        dark, negative = saved(Image.new("L", (32, 32), 64), "PNG"), self.enter(Daemon("wg20232a"))
        self.assertEqual(self.show(dark, "--dither", "ordered").lit(), 768)
        self.assertEqual(self.show(dark, "--dither", "ordered", daemon=negative).lit(), 256)
        self.assertEqual(self.show(dark, "--dither", "ordered", "--invert").lit(), 256)

    def test_an_animation_plays_to_its_last_frame_or_loops(self):
        for disposal, last in ((1, ".#."), (2, ".#."), (3, "##.")):
            self.assertEqual(self.show(gif((0, 0, 1), (0, 1, disposal), (1, 0, 1))).art(0, 0, 3, 1), [last])
        file = gif((0, 0, 2), (1, 0, 2), (2, 0, 2))
        self.assertEqual(self.show(file).art(0, 0, 3, 1), ["..#"])
        self.assertEqual(self.show(file, "--still").art(0, 0, 3, 1), ["#.."])
        (self.daemon.dir / "moving").write_bytes(file)
        with subprocess.Popen(
            [BIN / "lcdctl", "image", self.daemon.dir / "moving", "--loop"], env=self.daemon.env
        ) as player:
            start = self.daemon.json("stats")["frames"]
            wait_until(lambda: self.daemon.json("stats")["frames"] > start + 7)
            player.terminate()


if __name__ == "__main__":
    unittest.main()
