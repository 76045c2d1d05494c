"""Check claims in QLTL, a first-order temporal logic, through the `qltl` command.

    with qltl.Checker() as checker:
        report = checker.equiv("O ?p", "A ?p")
        if not report:
            print(report.verdict, report.witness)
"""
from .checker import Checker, sweep
from .client import CommandNotFound, Json, QltlError, find_command
from .report import Diagnostic, Proof, Report, Space
from .witness import Position, Witness

__all__ = ["Checker", "CommandNotFound", "Diagnostic", "Json", "Position", "Proof", "QltlError",
           "Report", "Space", "Witness", "find_command", "sweep"]
