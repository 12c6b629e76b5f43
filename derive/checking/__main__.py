"""Print docs/errata.md."""

from symlife.derive.checking import claims_file, documents, run

if __name__ == "__main__":
    reports = [run.check(claims_file.read(paper), seconds=run.PATIENCE) for paper in claims_file.papers()]
    print(documents.errata(reports), end="")
