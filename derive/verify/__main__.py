"""Print docs/errata.md."""

from symlife.derive.verify import documents, run
from symlife.derive.verify.claims import claims_file

if __name__ == "__main__":
    reports = [run.check(claims_file.read(paper), seconds=run.PATIENCE) for paper in claims_file.papers()]
    print(documents.errata(reports), end="")
