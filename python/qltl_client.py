"""The plain client, under the name by which scripts import a copy of it."""
from qltl.client import Checker, Json, QltlError, Report, Witness, sweep

__all__ = ["Checker", "Json", "QltlError", "Report", "Witness", "sweep"]
