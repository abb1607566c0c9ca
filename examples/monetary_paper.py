"""Usage: python monetary_paper.py DATA_FOLDER PAPER_FOLDER"""

import shutil
import sys
from pathlib import Path

import proxysvar

data, paper = map(Path, sys.argv[1:])
results = proxysvar.fit(
    [data / "gertler_karadi_var.csv", data / "gertler_karadi_surprises.csv"],
    variables=["logip", "logcpi", "gs1", "ebp"], lags=12, target="gs1",
    direct="ff4_tc", proxy_start="1991M1", size=0.25, horizon=48,
    labels={"logip": "Industrial production", "logcpi": "Consumer prices", "gs1": "One-year rate",
            "ebp": "Excess bond premium", "ff4_tc": "FF4 futures surprises"},
    units={"logip": "Percent", "logcpi": "Percent", "gs1": "Percentage points", "ebp": "Percentage points"},
    shock_labels={"gs1": "monetary policy"},
)  # fmt: skip
results.write(paper)  # The findings, the methods, the references and the tables.
results.plot(title="").savefig(paper / "responses.pdf")
results.plot("projections", title="").savefig(paper / "projections.pdf")

checks = results.robustness()
checks.plot(title="").savefig(paper / "robustness.pdf")
(paper / "checks.tex").write_text(checks.table(), encoding="utf-8")

shutil.copy(Path(__file__).with_suffix(".tex"), paper / "paper.tex")
print(results.summary(), checks, sep="\n\n")
