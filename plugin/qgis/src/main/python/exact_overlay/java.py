"""Finds a Java that can run the engine."""

from __future__ import annotations

import ctypes
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from qgis.core import QgsProcessingException

from . import settings

REQUIRED = 17
# Keeps a console window from flashing up on Windows.
NO_WINDOW: int = getattr(subprocess, "CREATE_NO_WINDOW", 0)

_PROGRAM = "java.exe" if os.name == "nt" else "java"
_VERSION = re.compile(r'version "(?:1\.)?(\d+)')
# QGIS starts with a PATH of its own on Windows and macOS, so the usual homes are searched too.
_HOMES = (
    ("/usr/lib/jvm", "*"),
    ("/Library/Java/JavaVirtualMachines", "*/Contents/Home"),
    (os.environ.get("PROGRAMFILES", ""), "*/j[dr][ke]*"),
)
_usable: set[Path] = set()


def find() -> Path:
    """The Java in the settings, or else the first one found that is new enough."""
    chosen = settings.java()
    faults = []
    for program in [_program(Path(chosen))] if chosen else _installed():
        fault = _fault(program)
        if fault is None:
            return program
        faults.append(fault)
    raise QgsProcessingException(
        f"Exact Overlay needs Java {REQUIRED} or later, and {'; '.join(faults) or 'found none'}. "
        f"Install OpenJDK {REQUIRED} or later (Eclipse Temurin, or your system's package), "
        f"and set the path of its {_PROGRAM} in {settings.PLACE}."
    )


def environment(file: Path) -> dict[str, str]:
    """One in which Java can open the file. It reads paths in the locale's character set."""
    chosen = (os.environ.get(name) for name in ("LC_ALL", "LC_CTYPE", "LANG"))
    is_ascii = next(filter(None, chosen), "C") in ("C", "POSIX")
    needs_more = os.name == "posix" and is_ascii and not str(file).isascii()
    return {**os.environ, "LC_ALL": "C.UTF-8"} if needs_more else dict(os.environ)


def spelling(file: Path) -> str:
    """A path for Java's command line, which on Windows holds only the system's code page."""
    if sys.platform == "win32" and not _is_in_code_page(str(file)):
        short = ctypes.create_unicode_buffer(32768)
        ctypes.windll.kernel32.GetShortPathNameW(str(file), short, len(short))
        if not short.value or not _is_in_code_page(short.value):
            raise QgsProcessingException(
                f"Java cannot open {file}: the system's code page lacks some of its letters. "
                "Start QGIS with --profiles-path and a folder that has only plain letters."
            )
        return short.value
    return str(file)


def _is_in_code_page(text: str) -> bool:
    return text.encode("mbcs", "replace").decode("mbcs") == text


def _program(place: Path) -> Path:
    if not place.is_dir():
        return place
    return place / _PROGRAM if (place / _PROGRAM).is_file() else place / "bin" / _PROGRAM


def _installed() -> list[Path]:
    places = [Path(each) for each in (os.environ.get("JAVA_HOME"), shutil.which("java")) if each]
    for root, pattern in _HOMES:
        if root:
            places += sorted(Path(root).glob(pattern), reverse=True)
    programs = (_program(place).resolve() for place in places)
    return [program for program in dict.fromkeys(programs) if program.is_file()]


def _fault(program: Path) -> str | None:
    if program in _usable and program.is_file():
        return None
    try:
        answer = subprocess.run(
            [str(program), "-version"],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=30,
            check=False,
            creationflags=NO_WINDOW,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        return f"{program} does not run ({getattr(error, 'strerror', 'no answer')})"
    match = _VERSION.search(answer.stderr + answer.stdout)
    if match is None:
        return f"{program} does not give a Java version"
    if int(match[1]) < REQUIRED:
        return f"{program} is Java {match[1]}"
    _usable.add(program)
    return None
