#!/usr/bin/python3
"""A door sign, from paneld.proto and python3-protobuf alone.

    protoc --proto_path=/usr/share/paneld --python_out=. paneld.proto
    PYTHONPATH=. ./sign.py "Back at 14:30"
"""
import os
import socket
import sys
from typing import BinaryIO

import paneld_pb2 as paneld


def call(stream: BinaryIO, request: paneld.Request) -> paneld.Response:
    """Sends one request and returns its response. Each is preceded by its length as a varint."""
    body = request.SerializeToString()
    size = len(body)
    while size > 0x7F:
        stream.write(bytes([size & 0x7F | 0x80]))
        size >>= 7
    stream.write(bytes([size]) + body)
    stream.flush()

    size = shift = 0
    while (byte := stream.read(1)[0]) > 0x7F:
        size |= (byte & 0x7F) << shift
        shift += 7
    response = paneld.Response.FromString(stream.read(size | byte << shift))
    if response.HasField("error"):
        sys.exit(response.error.message)
    return response


def main(words: str) -> None:
    own = f"/tmp/paneld-{os.getuid()}/paneld.sock"
    with socket.socket(socket.AF_UNIX) as connection:
        connection.connect(os.environ.get("PANELD_ADDRESS", own if os.path.exists(own) else "/run/paneld/paneld.sock"))
        stream: BinaryIO = connection.makefile("rwb")  # type: ignore[assignment]
        info = call(stream, paneld.Request(id=1, info=paneld.Empty())).info
        edge = info.height // 10
        frame = paneld.Rectangle(
            rect=paneld.Rect(width=info.width, height=info.height), radius=2 * edge, pen=paneld.Pen(width=edge // 2)
        )
        box = paneld.Rect(x=edge, y=edge, width=info.width - 2 * edge, height=info.height - 2 * edge)
        text = paneld.Text(
            text=words,
            box=box,
            wrap=True,
            fit=paneld.FIT_FILL,
            align=paneld.ALIGN_CENTER,
            vertical_align=paneld.ALIGN_CENTER,
        )
        operations = [
            paneld.Operation(pixel_layer=paneld.PixelLayer()),
            paneld.Operation(rectangle=frame),
            paneld.Operation(text=text),
        ]
        call(stream, paneld.Request(id=2, transaction=paneld.Transaction(operations=operations, wait=True, keep=True)))


if __name__ == "__main__":
    main(" ".join(sys.argv[1:]) or "Back soon")
