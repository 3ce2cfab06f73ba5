"""The engine's Java process, which stays for the next run.

It ends when a run is cancelled or fails, when it has been idle for a while, and when the plugin is
unloaded. It also ends by itself when its input closes, so it cannot outlive even a QGIS that dies.
"""

from __future__ import annotations

import atexit
import subprocess
import tempfile
import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from queue import Empty, Queue
from typing import IO, cast

from qgis.core import QgsProcessingException

from . import java, settings, wire

IDLE_SECONDS = 300.0

_JAR = Path(__file__).with_name("lib") / "exact-overlay-qgis-worker.jar"


class Cancelled(Exception):
    """The user stopped the run."""


class Engine:
    """One process, for one run at a time."""

    def __init__(self, command: list[str]) -> None:
        self.command = command
        self.reusable = False
        self._messages: Queue[wire.Message | None] = Queue()
        self._said: deque[bytes] = deque(maxlen=10)
        self._process = subprocess.Popen(
            command,
            # Windows cannot remove a folder that a process is in.
            cwd=tempfile.gettempdir(),
            env=java.environment(_JAR),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            creationflags=java.NO_WINDOW,
        )
        self._unsent: Queue[tuple[str, dict[str, wire.Value]] | None] = Queue()
        # A pipe cannot be used with a time limit on every system, so each has a thread.
        threading.Thread(target=self._write_messages, daemon=True).start()
        self._readers = [
            threading.Thread(target=target, daemon=True)
            for target in (self._read_messages, self._read_errors)
        ]
        for reader in self._readers:
            reader.start()

    def _write_messages(self) -> None:
        # The reader tells of a process that has died. Where `java` is a wrapper that starts the
        # real one, closing this pipe is what ends that.
        with suppress(OSError), cast(IO[bytes], self._process.stdin) as pipe:
            for kind, values in iter(self._unsent.get, None):
                wire.write(pipe, kind, values)

    def _read_messages(self) -> None:
        with cast(IO[bytes], self._process.stdout) as pipe:
            try:
                for message in wire.read(pipe, self._said.append):
                    self._messages.put(message)
            finally:
                self._messages.put(None)

    def _read_errors(self) -> None:
        with cast(IO[bytes], self._process.stderr) as pipe:
            for line in pipe:
                # Of a stack trace, the causes say most.
                if not line.startswith(b"\t"):
                    self._said.append(line)

    def is_running(self) -> bool:
        return self._process.poll() is None

    def send(self, kind: str, values: dict[str, wire.Value]) -> None:
        self._unsent.put((kind, values))

    def receive(self, seconds: float) -> wire.Message | None:
        """The next message, if one comes in time."""
        try:
            message = self._messages.get(timeout=seconds)
        except Empty:
            return None
        if message is None:
            raise self._failure()
        return message

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        self._unsent.put(None)

    def _failure(self) -> QgsProcessingException:
        for reader in self._readers:
            reader.join(timeout=5)
        self.stop()
        said = b"".join(self._said).decode(errors="replace").strip()
        if "OutOfMemoryError" in said:
            return QgsProcessingException(
                f"The engine ran out of memory. Raise its limit in {settings.PLACE}."
            )
        return QgsProcessingException(
            f"The engine stopped with status {self._process.returncode}.\n{said}"
        )


class _Waiting:
    """The one engine that is kept between runs."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._kept: tuple[Engine, threading.Timer] | None = None

    def swap(self, engine: Engine | None) -> Engine | None:
        """Keeps this one, and gives the one that was kept."""
        with self._lock:
            before, self._kept = self._kept, None
            if engine is not None:
                timer = threading.Timer(IDLE_SECONDS, stop_idle)
                timer.daemon = True
                timer.start()
                self._kept = (engine, timer)
        if before is None:
            return None
        before[1].cancel()
        return before[0]


_waiting = _Waiting()
_taking = threading.Lock()


def _stop(engine: Engine | None) -> None:
    if engine is not None:
        engine.stop()


@atexit.register
def stop_idle() -> None:
    with _taking:
        _stop(_waiting.swap(None))


def _command() -> list[str]:
    if not _JAR.is_file():
        raise QgsProcessingException(
            f"The engine is missing from {_JAR.parent}. Install exact-overlay-qgis.zip again."
        )
    memory = settings.memory_mb()
    return [
        str(java.find()),
        f"-Xmx{memory}m" if memory else "-XX:MaxRAMPercentage=60",
        "-XX:+UseParallelGC",
        # Profiling for the optimising compiler costs more than it gains in runs of seconds.
        "-XX:TieredStopAtLevel=1",
        "-XX:-UsePerfData",
        "-XX:+ExitOnOutOfMemoryError",
        "-jar",
        java.spelling(_JAR),
    ]


def _take() -> Engine:
    command = _command()
    engine = _waiting.swap(None)
    if engine is None or engine.command != command or not engine.is_running():
        _stop(engine)
        engine = Engine(command)
    return engine


def prepare() -> None:
    """Has an engine waiting, and warm, by the time that the user has filled in a dialog."""

    def start() -> None:
        # The run will say what is wrong with Java.
        with _taking, suppress(QgsProcessingException, OSError):
            _stop(_waiting.swap(_take()))

    threading.Thread(target=start, daemon=True).start()


@contextmanager
def borrowed() -> Iterator[Engine]:
    """The waiting engine or a new one. It is kept afterwards only if the run sets `reusable`."""
    with _taking:
        engine = _take()
    engine.reusable = False
    try:
        yield engine
    finally:
        _stop(_waiting.swap(engine) if engine.reusable else engine)
