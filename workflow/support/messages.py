"""What a run prints: a few lines of progress, and then what it found."""

import atexit
import logging
import sys
from pathlib import Path

from snakemake_interface_logger_plugins.common import LogEvent

REPORT, FINDINGS = Path("results/report.html"), Path("results/findings.txt")
PROGRESS_LINES = 10


class Brief(logging.Filter):
    """Lets through warnings, errors, the commands that -p asks for, and every tenth of the progress."""

    shown = 0

    def filter(self, record: logging.LogRecord) -> bool:
        fields = vars(record)
        if fields.get("event") != LogEvent.PROGRESS:
            return record.levelno >= logging.WARNING or fields.get("event") == LogEvent.SHELLCMD
        before, self.shown = self.shown, PROGRESS_LINES * fields["done"] // fields["total"]
        return self.shown > before


def show_progress_briefly(logger: logging.Logger) -> None:
    """Snakemake's own --quiet would also hide errors and a dry run's jobs, and empty its log file."""
    if logger.isEnabledFor(logging.DEBUG):
        return
    for handler in logger.handlers:
        if isinstance(handler, logging.StreamHandler) and not isinstance(handler, logging.FileHandler):
            handler.addFilter(Brief())
    logger.warning("Running. Each job is listed in .snakemake/log, or here with --verbose, and has its log in logs/.")


class Ending:
    """The run's last lines. The plan fills them in as it learns what the targets need."""

    def __init__(self) -> None:
        self.has_report = False
        self._skipped = ""

    def tell_of_skipped(self, message: str) -> None:
        if not self._skipped:
            self._skipped = message
            # Snakemake calls no handler after a dry run, or when there is nothing to do.
            atexit.register(self._print_skipped)

    def show(self) -> None:
        has_report = self.has_report and FINDINGS.exists()
        if has_report:
            print(f"\nFindings\n{FINDINGS.read_text(encoding='utf-8')}", end="", file=sys.stderr)
        self._print_skipped()
        last = f"The report is {REPORT.resolve()}" if has_report else "Finished."
        print(f"\n{last}", file=sys.stderr)

    def _print_skipped(self) -> None:
        if self._skipped:
            print(f"\n{self._skipped}", file=sys.stderr)
        self._skipped = ""
