"""Messages to and from the engine's process. Its class Plugin describes the format."""

from __future__ import annotations

import math
import struct
from array import array
from collections.abc import Callable, Iterator
from typing import IO, Union

_MARKER = b"exact-overlay message\n"
_LENGTH = struct.Struct(">i")

Value = Union[str, bytes, int, "array[int]", "array[float]"]


class Message(dict[str, bytes]):
    @property
    def kind(self) -> str:
        return self.text("message")

    def text(self, name: str) -> str:
        return self[name].decode()

    def ints(self, name: str) -> array[int]:
        return array("i", self[name])

    def doubles(self, name: str) -> array[float]:
        return array("d", self[name])

    def numbers(self, name: str) -> list[float | None]:
        """Doubles, with None for NaN."""
        return [None if math.isnan(number) else number for number in self.doubles(name)]

    def lists(self, name: str) -> list[array[int]]:
        items, ends = self.ints(name), self.ints(f"{name}Ends")
        return [items[start:end] for start, end in zip([0, *ends], ends)]

    def lines(self, name: str) -> list[str]:
        return self.text(name).splitlines()


def _encoded(value: Value) -> bytes:
    if isinstance(value, str):
        return value.encode(errors="replace")
    if isinstance(value, int):
        value = array("i", [value])
    return value if isinstance(value, bytes) else value.tobytes()


def write(pipe: IO[bytes], kind: str, values: dict[str, Value]) -> None:
    pipe.write(b"\n" + _MARKER + _LENGTH.pack(1 + len(values)))
    for name, value in [("message", kind), *values.items()]:
        for block in (name.encode(), _encoded(value)):
            pipe.write(_LENGTH.pack(len(block)))
            pipe.write(block)
    pipe.flush()


def read(pipe: IO[bytes], other_line: Callable[[bytes], None]) -> Iterator[Message]:
    """Ends with the pipe. Java itself and GPU drivers may write plain text between messages."""

    def exactly(count: int) -> bytes:
        data = pipe.read(count)
        if len(data) < count:
            raise EOFError
        return data

    def length() -> int:
        return int(_LENGTH.unpack(exactly(_LENGTH.size))[0])

    try:
        for line in pipe:
            if line == _MARKER:
                blocks = [exactly(length()) for _ in range(2 * length())]
                yield Message(zip((name.decode() for name in blocks[::2]), blocks[1::2]))
            elif line.strip():
                other_line(line)
    except EOFError:
        return
