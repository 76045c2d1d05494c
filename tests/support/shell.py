"""Running programs from a test."""
from __future__ import annotations

import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

QLTL = os.environ["QLTL"]


def run(*command: object, statuses: tuple[int, ...] = (0,), **options: Any) -> str:
    """Returns the standard output. Any other exit status fails the test and shows all output."""
    words = [str(word) for word in command]
    done = subprocess.run(words, capture_output=True, encoding="utf-8", **options)
    if done.returncode not in statuses:
        raise AssertionError(f"{words} exited with {done.returncode}\n{done.stdout}{done.stderr}")
    return str(done.stdout)


def scratch_folder(test: unittest.TestCase) -> Path:
    """An empty folder that lasts as long as the test."""
    folder = tempfile.TemporaryDirectory(prefix="qltl test ")
    test.addCleanup(folder.cleanup)
    return Path(folder.name)
